import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, setUp } from './setup.js';

const DESKTOP_PACKAGES = [
  'xvfb',
  'xauth',
  'dbus',
  'gnome-keyring',
  'libsecret-tools',
  'xclip',
  'age',
  'python3',
  'libnotify4',
  'fonts-dejavu-core',
  'procps',
  'curl',
  'openssl',
  'util-linux',
];
const UNLOCK_THEN_RUN = 'printf test | gnome-keyring-daemon --unlock --components=secrets >/dev/null; exec "$@"';

/** Nobody is there to answer the keyring's unlock prompt, so it fails at once, as if it had been dismissed. */
function dismissUnlockPrompts(runtimeDirectory) {
  const services = join(runtimeDirectory, 'dbus-1/services');

  mkdirSync(services, { recursive: true });
  for (const name of ['org.gnome.keyring.SystemPrompter', 'org.gnome.keyring.PrivatePrompter']) {
    writeFileSync(join(services, `${name}.service`), `[D-BUS Service]\nName=${name}\nExec=/bin/false\n`);
  }
}

/**
 * Runs a Node script with a display, session bus, keyring and home folder of its own, so that it cannot touch a
 * person's keychain or clipboard. Ends this process if the script fails.
 */
export async function runOnPrivateDesktop(nodeArgs, extraPackages = []) {
  if (process.platform !== 'linux')
    throw new Error('This needs Linux, where it can have a desktop and keyring of its own.');
  const launcher = setUp();
  await launcher.ensureSystemPackages([...DESKTOP_PACKAGES, ...extraPackages]);
  const runtime = await launcher.ensureRuntime({ retryDownload: false });
  await launcher.ensureLibraries(runtime.executable);
  launcher.assertSandboxCanStart(runtime.executable);
  console.error(`Running on ${runtime.official ? 'the official' : 'the fallback'} Electron ${runtime.version}.`);

  const home = mkdtempSync(join(tmpdir(), 'ztm-desktop-'));
  dismissUnlockPrompts(home);
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(XDG_|ZTM_|WAYLAND_|GNOME_KEYRING|DBUS_)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    HOME: home,
    XDG_RUNTIME_DIR: home,
    ZTM_CACHE: launcher.cacheDirectory(),
    TEST_RUNTIME: JSON.stringify(runtime),
  };
  // The bus reports each service that it starts on standard error; only the script's own output is of interest.
  const quietBus = 'exec 9>&2; exec dbus-run-session -- sh -c "$0" sh "$@" 2>/dev/null';
  const session = ['sh', '-c', quietBus, `${UNLOCK_THEN_RUN} 2>&9`, process.execPath, ...nodeArgs];
  const { status } = spawnSync('xvfb-run', ['-a', '-s', '-screen 0 1600x1200x24', ...session], {
    cwd: root,
    env,
    stdio: 'inherit',
  });
  rmSync(home, { recursive: true, force: true });
  if (status !== 0) process.exit(status ?? 1);
}
