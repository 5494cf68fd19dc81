// Installs what is committed, as root, with the commands in the docs, and uses it as an ordinary user.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installTools, NODE_24 } from '../../scripts/npm-tools.js';
import { root } from '../../scripts/setup.js';
import { runtime } from '../support/app.js';
import { expect, test } from '../support/desk.js';
import { documented } from '../support/docs.js';
import { asRoot, ordinaryUser } from '../support/ordinary-user.js';
import { apiVerdict } from '../support/zoho.js';

test.setTimeout(900_000);

// What root's npm leaves in a home folder, nobody else can change or delete. So root gets a home of its own.
let rootsHome;
test.beforeAll(() => {
  rootsHome = mkdtempSync(join(process.env.HOME, 'root-'));
});
test.afterAll(() => asRoot(['rm', '-rf', rootsHome]));

/** Runs a script in a clone that was never built. Returns where npm put the commands. */
function install(desk, script) {
  const [clone, prefix] = [join(desk.folder, 'clone'), join(desk.folder, 'prefix')];
  execFileSync('git', ['clone', '--quiet', root, clone]);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')));
  asRoot(['env', `HOME=${rootsHome}`, 'sh', '-ec', script], {
    cwd: clone,
    env: { ...env, npm_config_prefix: prefix, GIT_URL: `git+${pathToFileURL(root).href}` },
  });
  return prefix;
}

test.afterEach(({ desk }) => asRoot(['rm', '-rf', join(desk.folder, 'clone'), join(desk.folder, 'prefix')]));

async function mainJob(desk, bin) {
  await desk.open(bin('zoho-token-manager'));
  await desk.add();
  const token = await desk.copied();
  expect(await apiVerdict(desk.simulator, token)).toBe('accepted');
  await desk.app.quit();
  expect((await desk.ztm(['token', 'CRM'], bin('ztm'))).stdout).toBe(`${token}\n`);
}

test('installed by root from git, both commands do the main job for an ordinary user', async ({ desk }) => {
  const prefix = install(desk, documented('docs/install.md', '--install-links'));
  const user = ordinaryUser(desk);
  await user.logIn();
  const bin = (name) => ({ command: user.command(join(prefix, 'bin', name)) });
  await mainJob(desk, bin);

  // Without a simulator, the fallback runtime opens only the demo.
  await desk.open({ ...bin('zoho-token-manager'), env: { ZTM_SIMULATOR: '' } });
  await expect(desk.page.getByText('Demo', { exact: true })).toHaveCount(runtime.official ? 0 : 1);
  expect(desk.app.output.includes('ZTM_ALLOW_FALLBACK=1')).toBe(!runtime.official);
  await desk.app.quit();
});

for (const [npm, page, words] of [
  ['10.9.2', 'docs/install.md', '--install-links'],
  ['12.2.3', 'docs/install.md', '--install-links'],
  ['12.2.3', 'README.md', 'npm pack'],
]) {
  test(`the command with ${words} in ${page} installs with Node 24 and npm ${npm}`, async ({ desk }) => {
    const tools = join(desk.folder, 'tools');
    installTools(tools, [NODE_24, `npm@${npm}`]);
    const bin = join(tools, 'node_modules/.bin');
    const script = `export PATH="${bin}:$PATH"
      test "$(node --version) $(npm --version)" = "v24.23.0 ${npm}"
      ${documented(page, words)}`;
    const prefix = install(desk, script);

    await desk.open({ command: [join(bin, 'node'), join(prefix, 'bin/zoho-token-manager')] });
    await desk.add();
    const { stdout } = await desk.ztm(['token', 'CRM'], { command: [join(bin, 'node'), join(prefix, 'bin/ztm')] });
    expect(await apiVerdict(desk.simulator, stdout.trim())).toBe('accepted');
  });
}

/** A mirror of Electron whose one download is a script, and a proxy that leads only to that mirror. */
async function startMirror(desk) {
  const zip = join(desk.folder, 'electron.zip');
  const zipScript = `import sys, zipfile
entry = zipfile.ZipInfo('electron')
entry.external_attr = 0o100755 << 16
with zipfile.ZipFile(sys.argv[1], 'w') as archive: archive.writestr(entry, '#!/bin/sh\\necho "started $0"')`;
  execFileSync('python3', ['-c', zipScript, zip]);
  const mirror = { tunnels: 0, checksum: createHash('sha256').update(readFileSync(zip)).digest('hex') };
  mirror.server = createServer((_request, response) => response.end(readFileSync(zip))).on(
    'connect',
    (_request, socket) => {
      mirror.tunnels++;
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket
        .on('error', () => {})
        .pipe(connect(mirror.server.address().port, '127.0.0.1'))
        .on('error', () => {})
        .pipe(socket);
    },
  );
  await once(mirror.server.listen(0, '127.0.0.1').unref(), 'listening');
  return Object.assign(mirror, { url: `http://127.0.0.1:${mirror.server.address().port}` });
}

/** The same mirror, with a certificate that no system trusts. */
async function startHttpsMirror(desk) {
  const [key, certificate] = [join(desk.folder, 'mirror.key'), join(desk.folder, 'mirror.pem')];
  const selfSigned = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=mirror -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...selfSigned.split(' '), '-keyout', key, '-out', certificate], { stdio: 'pipe' });
  const server = createHttpsServer({ key: readFileSync(key), cert: readFileSync(certificate) }, (_request, response) =>
    response.end(readFileSync(join(desk.folder, 'electron.zip'))),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `https://127.0.0.1:${server.address().port}`, certificate };
}

test('the tarball of a fresh clone does the main job, and Electron is fetched into the user’s own cache', async ({
  desk,
}) => {
  const prefix = install(desk, documented('README.md', 'npm pack'));
  await mainJob(desk, (name) => ({ command: [join(prefix, 'bin', name)] }));

  const user = ordinaryUser(desk);
  const mirror = await startMirror(desk);
  const electron = join(prefix, 'lib/node_modules/zoho-token-manager/node_modules/electron');
  const { version } = JSON.parse(readFileSync(join(electron, 'package.json'), 'utf8'));
  const start = (...variables) =>
    desk.ztm([], {
      command: user.command(`ELECTRON_MIRROR=${mirror.url}/`, ...variables, join(prefix, 'bin/zoho-token-manager')),
      env: { ZTM_SIMULATOR: '' },
    });
  expect(await start('ZTM_CACHE=/usr/share/ztm-cache')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('cache folder cannot be written'),
  });

  // With no npm to fetch the fallback, the start ends after naming the cause.
  const refused = await start('npm_config_offline=true');
  expect(refused.stderr).toContain('did not match Electron’s checksum');

  const checksums = JSON.stringify({ [`electron-v${version}-linux-${process.arch}.zip`]: mirror.checksum });
  asRoot(['tee', join(electron, 'checksums.json')], { input: checksums });
  const cached = join(user.home, `.cache/zoho-token-manager/electron-${version}-${process.arch}/dist/electron`);
  expect(await start(`npm_config_proxy=${mirror.url}`)).toMatchObject({ code: 0, stdout: `started ${cached}\n` });
  expect([mirror.tunnels, existsSync(join(electron, 'dist'))]).toEqual([1, false]);

  // As behind a proxy that inspects HTTPS, where only npm has been told of the company's root.
  const { url, certificate } = await startHttpsMirror(desk);
  const inspected = [
    `ELECTRON_MIRROR=${url}/`,
    `ZTM_CACHE=${join(user.home, 'other-cache')}`,
    'NODE_EXTRA_CA_CERTS=',
    'npm_config_offline=true',
  ];
  expect((await start(...inspected)).stderr).toContain('its certificate is not trusted');
  expect(await start(...inspected, `npm_config_cafile=${certificate}`)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^started .*other-cache/),
  });
});

test('after npm link, the commands survive a rebuild', async ({ desk }) => {
  const prefix = install(desk, `${documented('docs/install.md', 'npm link')}\nnpm run build`);
  for (const name of ['ztm', 'zoho-token-manager'])
    expect(await desk.ztm(['--version'], { command: [join(prefix, 'bin', name)] })).toMatchObject({ code: 0 });
});
