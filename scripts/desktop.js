// @ts-check
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NAMESPACE_PACKAGES, namespaceAround } from './network-namespace.js';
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
  'bsdutils',
  'zsh',
  'fish',
];
// The bus reports each service that it starts on standard error; only the script's own output is of interest.
const QUIET_BUS = 'exec 9>&2; exec dbus-run-session -- sh -c "$0" sh "$@" 2>/dev/null';
const UNLOCK_THEN_RUN = `printf test | gnome-keyring-daemon --unlock --components=secrets >/dev/null
  env -0 >"$HOME/environment"; exec "$@" 2>&9`;

/**
 * Nobody is there to answer the keyring's unlock prompt, so it fails at once, as if it had been dismissed.
 * @param {string} runtimeDirectory
 */
function dismissUnlockPrompts(runtimeDirectory) {
  const services = join(runtimeDirectory, 'dbus-1/services');

  mkdirSync(services, { recursive: true });
  for (const name of ['org.gnome.keyring.SystemPrompter', 'org.gnome.keyring.PrivatePrompter']) {
    writeFileSync(join(services, `${name}.service`), `[D-BUS Service]\nName=${name}\nExec=/bin/false\n`);
  }
}

/** The words that run a command on a new desktop, which leaves its variables in the file `environment`. @param {string} home */
function desktopAround(home) {
  dismissUnlockPrompts(home);
  const screen = ['xvfb-run', '-a', '-s', '-screen 0 1600x1200x24'];
  return ['env', `HOME=${home}`, `XDG_RUNTIME_DIR=${home}`, ...screen, 'sh', '-c', QUIET_BUS, UNLOCK_THEN_RUN];
}

/**
 * Runs a Node script with a display, session bus, keyring and home folder of its own, so that it cannot touch a
 * person's keychain or clipboard. Ends this process if the script fails. TEST_DESKTOPS lists each desktop's home.
 * @param {string[]} nodeArgs
 * @param {string[]} extraPackages
 */
export async function runOnPrivateDesktop(nodeArgs, extraPackages = [], desktops = 1, { onlyLoopback = false } = {}) {
  if (process.platform !== 'linux')
    throw new Error('This needs Linux, where it can have a desktop and keyring of its own.');
  const launcher = setUp();
  await launcher.ensureSystemPackages([
    ...DESKTOP_PACKAGES,
    ...extraPackages,
    ...(onlyLoopback ? NAMESPACE_PACKAGES : []),
  ]);
  const runtime = await launcher.ensureRuntime({ retryDownload: false });
  await launcher.ensureLibraries(runtime.executable);
  launcher.assertSandboxCanStart(runtime.executable);
  console.error(`Running on ${runtime.official ? 'the official' : 'the fallback'} Electron ${runtime.version}.`);

  const homes = Array.from({ length: desktops }, () => mkdtempSync(join(tmpdir(), 'ztm-desktop-')));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(XDG_|ZTM_|WAYLAND_|GNOME_KEYRING|DBUS_)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    TEST_DESKTOPS: homes.join(':'),
    ZTM_CACHE: launcher.cacheDirectory(),
    TEST_RUNTIME: JSON.stringify(runtime),
  };
  const namespace = onlyLoopback ? namespaceAround(homes[0] ?? '', env) : [];
  // Each runs within the one before, so that all end with the script.
  const [command = '', ...args] = [...namespace, ...homes.flatMap(desktopAround), process.execPath, ...nodeArgs];
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio: 'inherit' });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  for (const home of homes) rmSync(home, { recursive: true, force: true });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * As `runOnPrivateDesktop`, in a network that has only loopback. It has one desktop, since there is one port 443.
 * @param {string[]} nodeArgs
 * @param {string[]} extraPackages
 */
export function runWithOnlyLoopback(nodeArgs, extraPackages = []) {
  return runOnPrivateDesktop(nodeArgs, extraPackages, 1, { onlyLoopback: true });
}
