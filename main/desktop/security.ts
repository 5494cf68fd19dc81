import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { app, protocol } from 'electron';
import { AppError } from '../../core/errors';

const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://ztm/index.html`;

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
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const OFFICIAL_ELECTRON_MAJOR = 45;

/** A package built on the fallback runtime keeps the launcher's rule: no real secrets without an opt-in. */
export function assertTrustedRuntime(): void {
  if (
    !app.isPackaged ||
    parseInt(process.versions.electron) >= OFFICIAL_ELECTRON_MAJOR ||
    process.env.ZTM_ALLOW_FALLBACK === '1'
  )
    return;
  throw new AppError('invalid_input', {
    message: 'This copy was built on the fallback Electron, which is old and unofficial.',
    next: 'Start it with --demo, or set ZTM_ALLOW_FALLBACK=1 to use it for real tokens.',
  });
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

function readPageFile(url: string): { body: Buffer; type: string } | null {
  const name = /^app:\/\/ztm\/((?:assets\/)?[\w-]+\.\w+)$/.exec(url)?.[1] ?? '';
  const type = TYPES[extname(name)];
  try {
    return type ? { body: readFileSync(join(__dirname, '../renderer', name)), type } : null;
  } catch {
    return null;
  }
}

/** Serves the built renderer, and nothing else, to the window. Resolves once the page has been asked for. */
export function servePage(): Promise<void> {
  return new Promise((requested) => {
    // protocol.handle, its successor, first loads Node's fetch classes, which adds about a tenth to the launch.
    protocol.registerBufferProtocol(SCHEME, ({ url }, respond) => {
      const file = readPageFile(url);
      respond(
        file
          ? {
              data: file.body,
              mimeType: file.type,
              headers: { 'content-security-policy': POLICY, 'x-content-type-options': 'nosniff' },
            }
          : { statusCode: 404, data: Buffer.alloc(0) },
      );
      setImmediate(requested);
    });
  });
}
