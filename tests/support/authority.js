// Throwaway certificate authorities for Zoho's host names.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { assertOnlyLoopback, ZOHO_HOSTS } from '../../scripts/network-namespace.js';

const NEW_CERTIFICATE = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' ');

/** Makes a root, whose file is `rootPath`, and a server's `key` and `cert`. They go with the private desktop's home. */
export function createAuthority(name) {
  assertOnlyLoopback();
  const folder = mkdtempSync(join(homedir(), 'authority-'));
  function issue(file, subject, options) {
    const files = ['-keyout', `${file}.key`, '-out', `${file}.pem`];
    const args = [...NEW_CERTIFICATE, ...files, '-subj', `/CN=${subject}`, ...options];
    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  }
  const extensions = (...lines) => lines.flatMap((line) => ['-addext', line]);
  const hosts = ZOHO_HOSTS.map((host) => `DNS:${host}`).join();

  issue('root', `${name} ${folder.slice(-6)}`, extensions('keyUsage=critical,keyCertSign'));
  issue('server', 'Test server', [
    ...'-CA root.pem -CAkey root.key'.split(' '),
    ...extensions('basicConstraints=CA:FALSE', 'extendedKeyUsage=serverAuth', `subjectAltName=${hosts}`),
  ]);
  const read = (file) => readFileSync(join(folder, file));
  return { rootPath: join(folder, 'root.pem'), key: read('server.key'), cert: read('server.pem') };
}

/** Adds the root where a company would for Chromium on Linux. Node does not look there. */
export function trustInChromium({ rootPath }) {
  if (!process.env.TEST_DESKTOPS?.split(':').includes(homedir())) throw new Error('This needs a private desktop.');
  const folder = join(homedir(), '.pki/nssdb');
  const certutil = (...args) => execFileSync('certutil', ['-d', `sql:${folder}`, ...args], { stdio: 'pipe' });
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, 'cert9.db'))) certutil('-N', '--empty-password');
  certutil('-A', '-t', 'C,,', '-n', rootPath, '-i', rootPath);
}
