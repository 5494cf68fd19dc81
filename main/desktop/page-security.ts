import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { app, protocol } from 'electron';
import { AppError } from '../../core/errors';
import { refusalOfRealTokens } from '../platform/unsafe-launch';

const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://ztm/index.html`;
export const MANUAL_URL = `${SCHEME}://ztm/manual.html`;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export function assertFitForRealTokens(): void {
  const refusal = refusalOfRealTokens({
    packaged: app.isPackaged,
    electron: process.versions.electron,
    allowFallback: process.env.ZTM_ALLOW_FALLBACK === '1',
    hasSwitch: (name) => app.commandLine.hasSwitch(name),
  });
  if (refusal) throw new AppError('invalid_input', refusal);
}

/** Must run before the app is ready. */
export function lockDown(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
  app.on('session-created', (created) => {
    created.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
    created.setPermissionCheckHandler(() => false);
    // With any language set, Chromium downloads its dictionary from Google.
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
    created.on('will-download', (event) => event.preventDefault());
  });
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

const PAGE_FOLDER = join(__dirname, '../renderer');

/** All are read at the start, so that the running app keeps its own pages after an update has replaced the files. */
function readPageFiles(): Map<string, Buffer> {
  const assets = readdirSync(join(PAGE_FOLDER, 'assets')).map((name) => `assets/${name}`);
  const names = [...readdirSync(PAGE_FOLDER), ...assets].filter((name) => TYPES[extname(name)]);
  return new Map(names.map((name) => [name, readFileSync(join(PAGE_FOLDER, name))]));
}

function pageFile(
  files: Map<string, Buffer>,
  url: string,
): { status: number; data: Buffer; headers: Record<string, string> } {
  const name = /^app:\/\/ztm\/((?:assets\/)?[\w-]+\.\w+)(#|$)/.exec(url)?.[1] ?? '';
  const type = TYPES[extname(name)];
  const data = files.get(name);
  if (!type || !data) return { status: 404, data: Buffer.alloc(0), headers: {} };
  const headers = { 'content-type': type, 'content-security-policy': POLICY, 'x-content-type-options': 'nosniff' };
  return { status: 200, data, headers };
}

/** Serves the built renderer, and nothing else, to the window. Resolves once the page has been asked for. */
export function servePage(): Promise<void> {
  const files = readPageFiles();
  return new Promise((requested) => {
    function serve(url: string) {
      setImmediate(requested);
      return pageFile(files, url);
    }
    // Deprecated, but its successor first loads Node's fetch classes, which adds about a tenth to the launch.
    if (typeof protocol.registerBufferProtocol === 'function') {
      protocol.registerBufferProtocol(SCHEME, ({ url }, respond) => {
        const { status, data, headers } = serve(url);
        respond({ statusCode: status, data, headers, mimeType: headers['content-type'] });
      });
    } else {
      protocol.handle(SCHEME, ({ url }) => {
        const { data, ...rest } = serve(url);
        return new Response(new Uint8Array(data), rest);
      });
    }
  });
}
