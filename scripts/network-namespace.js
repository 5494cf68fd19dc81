// @ts-check
// A network that has only loopback, in which Zoho's host names mean this machine.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const NAMESPACE_PACKAGES = ['iproute2', 'mount', 'libnss3-tools'];

/** The names that resolve in the namespace. Add a host here before a test uses it. */
export const ZOHO_HOSTS = ['com', 'eu'].flatMap((suffix) => [
  `accounts.zoho.${suffix}`,
  `www.zohoapis.${suffix}`,
  `sandbox.zohoapis.${suffix}`,
  `developer.zohoapis.${suffix}`,
  `workdrive.zoho.${suffix}`,
  `projectsapi.zoho.${suffix}`,
]);

/** The machine's own proxy and roots would decide which way a request takes. */
const NETWORK_VARIABLE = /proxy|^SSL_CERT_|_CA_BUNDLE$|^NODE_EXTRA_CA_CERTS$|^NODE_TLS_/i;

// It runs as root. Replacing nsswitch.conf keeps lookups from a resolver service outside the namespace.
const SET_UP = `PATH=$PATH:/usr/sbin:/sbin
  ip link set lo up
  mount --bind "$0/hosts" /etc/hosts
  if [ -e /etc/nsswitch.conf ]; then
    sed 's/^hosts:.*/hosts: files/' /etc/nsswitch.conf >"$0/nsswitch.conf"
    mount --bind "$0/nsswitch.conf" /etc/nsswitch.conf
  fi
  exec "$@"`;
const OPEN_PORT_443 = 'echo 443 >/proc/sys/net/ipv4/ip_unprivileged_port_start; exec "$@"';
const RESTORE_VARIABLES = '. "$0/variables"; exec "$@"';

/**
 * sudo drops the variables, and would log them if they were among its arguments. So they go through a file.
 * @param {string} folder
 * @param {NodeJS.ProcessEnv} env
 */
function writeVariables(folder, env) {
  const lines = Object.entries(env)
    .filter(([name]) => /^[a-z_]\w*$/i.test(name) && !NETWORK_VARIABLE.test(name))
    .map(([name, value = '']) => `export ${name}='${value.replaceAll("'", "'\\''")}'\n`);
  writeFileSync(join(folder, 'variables'), lines.join(''), { mode: 0o600 });
}

/**
 * The words that run a command in a new namespace, as the same user. Anyone but root gets there through sudo.
 * @param {string} folder A private folder that lasts as long as the command.
 * @param {NodeJS.ProcessEnv} env
 */
export function namespaceAround(folder, env) {
  writeFileSync(join(folder, 'hosts'), `127.0.0.1 localhost ${ZOHO_HOSTS.join(' ')}\n`);
  writeVariables(folder, env);
  const enter = ['unshare', '--net', '--mount', 'sh', '-ec', SET_UP, folder];
  const restore = ['env', '-i', 'sh', '-ec', RESTORE_VARIABLES, folder];
  if (process.getuid?.() === 0) return [...enter, ...restore];

  const openPort = ['sh', '-ec', OPEN_PORT_443, 'sh'];
  const leaveRoot = ['setpriv', `--reuid=${process.getuid?.()}`, `--regid=${process.getgid?.()}`, '--init-groups'];
  return ['sudo', ...enter, ...openPort, ...leaveRoot, ...restore];
}

/** Call this before starting anything that has Zoho's real hosts. */
export function assertOnlyLoopback() {
  // Some kernels put tunnel devices in every namespace. They are down, and so carry nothing.
  const listing = execFileSync('ip', ['-oneline', 'link', 'show', 'up'], { encoding: 'utf8' });
  const devices = listing.match(/(?<=^\d+: )[^:]+/gm)?.join(', ');
  if (devices !== 'lo')
    throw new Error(
      `This runs only in a network that has only loopback, and this one has: ${devices}. Start it through npm, which makes one.`,
    );
}
