// @ts-check
// npm run package [-- --dir] [-- --out FOLDER]: builds this system's installers, or with --dir only the unpacked app.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeb } from './deb.js';
import { buildRelay } from './relay.js';
import { root, setUp } from './setup.js';

const { values } = parseArgs({ options: { dir: { type: 'boolean' }, out: { type: 'string', default: 'release' } } });
const output = resolve(root, values.out);
const launcher = setUp();
const runtime = await launcher.ensureRuntime({ retryDownload: false });
const { build } = await import('electron-builder');
const work = mkdtempSync(join(tmpdir(), 'ztm-package-'));

/** A copy, without the loader, because packaging changes the fuses of the executable that it is given. */
function fallbackConfig() {
  console.error(
    'The official Electron cannot be downloaded here, so this build holds the fallback runtime, and there is no AppImage. Do not distribute it.',
  );
  const electronDist = join(work, 'runtime');
  cpSync(dirname(runtime.executable), electronDist, {
    recursive: true,
    filter: (path) => !path.endsWith('/resources/app'),
  });
  return { electronDist, electronVersion: runtime.version };
}

try {
  await buildRelay(process.platform, join(work, 'bin'));
  await build({
    projectDir: root,
    dir: values.dir || !runtime.official,
    publish: 'never',
    config: {
      directories: { output },
      extraResources: [{ from: join(work, 'bin'), to: 'bin' }],
      ...(!runtime.official && fallbackConfig()),
    },
  });
  if (process.platform === 'linux' && !values.dir) {
    await launcher.ensureSystemPackages(['dpkg']);
    buildDeb(
      join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`),
      output,
      runtime,
    );
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
