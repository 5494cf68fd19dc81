// npm run package [-- --dir] [-- --out FOLDER]: builds this system's installers, or with --dir only the unpacked app.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { root, setUp } from './setup.js';

const { values } = parseArgs({ options: { dir: { type: 'boolean' }, out: { type: 'string', default: 'release' } } });
const runtime = await setUp().ensureRuntime({ retryDownload: false });
const { build } = await import('electron-builder');
// A deb must name a home page, and the project has no address of its own.
const homepage = process.env.HOMEPAGE || 'https://example.invalid/zoho-token-manager';
const config = { directories: { output: values.out }, extraMetadata: { homepage } };

if (runtime.official) {
  await build({ projectDir: root, dir: values.dir, config, publish: 'never' });
} else {
  console.error(
    'The official Electron and the installer tools cannot be downloaded here, so only the unpacked app is built, on the fallback runtime. Do not distribute it.',
  );
  // A copy, without the loader, because packaging changes the fuses of the executable that it is given.
  const electronDist = mkdtempSync(join(tmpdir(), 'ztm-runtime-'));
  try {
    cpSync(dirname(runtime.executable), electronDist, {
      recursive: true,
      filter: (path) => !path.endsWith('/resources/app'),
    });
    await build({
      projectDir: root,
      linux: ['dir'],
      config: { ...config, electronDist, electronVersion: runtime.version },
      publish: 'never',
    });
  } finally {
    rmSync(electronDist, { recursive: true, force: true });
  }
}
