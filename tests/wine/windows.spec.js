import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { root } from '../../scripts/setup.js';
import { expect } from '../support/desk.js';
import { apiVerdict } from '../support/zoho.js';
import { test } from './wine.js';

const APP = 'C:\\Prögram Files\\Token Manager';
const FORMS = {
  'npm’s ztm': [`${APP}\\node.exe`, `${APP}\\project\\dist\\cli\\ztm.cjs`],
  'the relay': [`${APP}\\resources\\bin\\ztm.exe`],
};
const NAME = 'Müller 株式会社';
const AWKWARD = ['a b', '', 'é "quoted" 𝒳', 'C:\\ends in\\', '%PATH%', '&|<>^'];

test.afterEach(({ wine }) => wine.reboot());

for (const [number, [form, command]] of Object.entries(FORMS).entries()) {
  function profile(wine, desk, name) {
    const home = `C:\\users\\Zoë 株\\${name} ${number}`;
    const folder = wine.local(`${home}\\simulator`);
    const env = { ZTM_HOME: `${home.replace('\\users', '/users')}\\`, ZTM_SIMULATOR: desk.simulator.url };
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'installed-app'), `${APP}\\Token Manager for Zoho.exe`);
    return {
      home,
      folder,
      env,
      ztm: (args, options) => wine.run([...command, ...args], { env, cwd: folder, ...options }),
    };
  }

  test(`${form} starts the service, and adds, prints, runs with and revokes a token`, async ({ wine, desk }) => {
    const { home, folder, env, ztm } = profile(wine, desk, 'main job');
    const { client, simulator } = desk;
    expect((await ztm(['completion', 'powershell'])).stdout).toContain('Register-ArgumentCompleter');
    expect(existsSync(join(folder, 'listening'))).toBe(false);
    writeFileSync(
      join(folder, 'self client é.json'),
      JSON.stringify({ ...client, code: simulator.zoho.makeCode(client) }),
    );
    expect(await ztm(['import', `${home}\\simulator\\self client é.json`, '--name', NAME])).toMatchObject({
      code: 0,
      stdout: `Added: ${NAME}\n`,
    });
    const token = (await ztm(['token', NAME])).stdout.trim();
    expect(await apiVerdict(simulator, token)).toBe('accepted');
    expect((await ztm(['token', NAME, '--format', 'curl'])).stdout).toBe(
      `curl.exe -H "Authorization: Zoho-oauthtoken ${token}" "https://www.zohoapis.com/crm/v8/org"\n`,
    );
    const input = JSON.stringify(
      { ...client, refreshToken: simulator.zoho.makeRefreshToken(client) },
      null,
      1,
    ).replaceAll('\n', '\r\n');
    expect((await ztm(['import', '-', '--name', 'piped'], { input })).code).toBe(0);

    writeFileSync(
      join(folder, 'show é.js'),
      'console.log(JSON.stringify([process.env.ZOHO_ACCESS_TOKEN, ...process.argv.slice(2)])); process.exitCode = 7',
    );
    const shown = async (...words) => {
      const { code, stdout } = await ztm(['exec', NAME, ...words], { env: { ...env, WINEPATH: APP } });
      return [code, JSON.parse(stdout)];
    };
    expect(await shown('node', 'show é.js', '--help', ...AWKWARD)).toEqual([7, [token, '--help', ...AWKWARD]]);
    writeFileSync(join(folder, 'my task.cmd'), '@echo ["%ZOHO_ACCESS_TOKEN%", %1]\r\n@exit /b 5\r\n');
    expect(await shown('--', 'my task', 'a b')).toEqual([5, [token, 'a b']]);
    if (command.length === 1) expect((await ztm(['exec', NAME, 'no-such-program'])).code).toBe(127);

    expect((await ztm(['api', NAME, 'GET', '/crm/v8/org'])).stdout).toContain('Example Company');
    writeFileSync(
      join(folder, 'borrow.mjs'),
      `const { ZOHO_API_DOMAIN, ZOHO_ACCESS_TOKEN } = process.env;
      const reply = await fetch(ZOHO_API_DOMAIN + '/crm/v8/org', { headers: { authorization: 'Bearer ' + ZOHO_ACCESS_TOKEN } });
      console.log(await reply.text());`,
    );
    const borrowed = await ztm(['lend', NAME, '--read-only', 'node', 'borrow.mjs'], { env: { ...env, WINEPATH: APP } });
    expect(borrowed.stdout).toContain('Example Company');

    // With the files gone, only the Credential Manager can bring the tokens back.
    wine.reboot();
    for (const file of ['settings.json', 'recent.json']) rmSync(join(folder, file), { force: true });
    expect((await ztm(['token', NAME])).stdout).toBe(`${token}\n`);
    expect(await ztm(['revoke', NAME, '--yes'])).toMatchObject({ code: 0, stdout: `Revoked "${NAME}".\n` });
    expect(await apiVerdict(simulator, token)).toBe('INVALID_TOKEN');
    expect(JSON.parse((await ztm(['list', '--json'])).stdout)).toMatchObject([{ name: 'piped' }]);
  });

  test(`${form} lends through the proxy, and prints while its command runs and after it ends`, async ({
    wine,
    desk,
  }) => {
    const { env, ztm } = profile(wine, desk, 'proxy');
    const { client, simulator } = desk;
    const input = JSON.stringify({ ...client, code: simulator.zoho.makeCode(client) });
    expect((await ztm(['import', '-', '--name', NAME], { input })).code).toBe(0);
    const lend = (...words) =>
      ztm(['lend', NAME, '--proxy', '--read-only', 'node', ...words], { env: { ...env, WINEPATH: APP } });
    const tool = `${APP}\\project\\tests\\support\\proxied-tool.js`;

    expect(await lend(tool, 'GET', 'https://www.zohoapis.eu/crm/v8/org')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Example Company'),
    });
    expect((await lend(tool, 'DELETE', 'https://www.zohoapis.eu/crm/v8/Leads/1')).stderr).toMatch(
      /Leads\/1 failed.*read-only/,
    );
    expect(await lend('--eval', 'process.exit(7)')).toMatchObject({
      code: 7,
      stderr: expect.stringContaining('no call to Zoho came through the proxy'),
    });
  });

  test(`${form} writes Unicode to a console`, async ({ wine, desk }) => {
    const { env } = profile(wine, desk, 'console');
    const onTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
    const python = spawn('python3', ['-c', onTerminal, 'wine', ...command, 'scopes', 'check', 'Müller.Ж.READ'], {
      env: { ...wine.env, ...env },
    });
    let shown = '';
    python.stdout.setEncoding('utf8').on('data', (chunk) => (shown += chunk));
    await expect.poll(() => shown, { timeout: 60_000 }).toContain('Müller.Ж.READ');
    python.kill();
  });

  test(`${form} sends nothing but a challenge to a pipe that cannot prove itself`, async ({ wine, desk }) => {
    const { folder, env, ztm } = profile(wine, desk, 'impostor');
    const pipe = (await wine.run([...FORMS['npm’s ztm'], 'socket'], { env })).stdout.trim();
    writeFileSync(
      join(folder, 'impostor.js'),
      `const fs = require('fs'), proof = '0'.repeat(64), pipe = process.argv[2];
      const replies = { [pipe]: 'HTTP/1.1 200 OK\\r\\ncontent-length: 64\\r\\n\\r\\n' + proof, [pipe + '-cmd']: 'P\\0\\0\\0\\x40' + proof };
      for (const [path, reply] of Object.entries(replies))
        require('net').createServer((socket) => socket.on('error', () => {}).on('data', (bytes) => {
          fs.appendFileSync('heard', bytes);
          socket.write(reply);
        })).listen(path, () => fs.writeFileSync('heard', ''));`,
    );
    void wine.run([wine.node, 'impostor.js', pipe], { cwd: folder });
    await expect.poll(() => existsSync(join(folder, 'heard')), { timeout: 20_000 }).toBe(true);
    const input = JSON.stringify(desk.client);
    const refused = { code: 1, stdout: '', stderr: expect.stringContaining('Another program holds') };
    expect(await ztm(['import', '-'], { input })).toMatchObject(refused);
    writeFileSync(join(folder, 'pipe-key'), 'a'.repeat(64));
    expect(await ztm(['token', 'private-name'])).toMatchObject(refused);
    const heard = readFileSync(join(folder, 'heard'), 'latin1');
    expect(heard).toMatch(/[0-9a-f]{32}/);
    for (const text of [desk.client.clientSecret, 'private-name', 'import']) expect(heard).not.toContain(text);
  });
}

test('the relay says that an app with a closed pipe runs as administrator, and starts no other', async ({
  wine,
  desk,
}) => {
  const env = { ZTM_HOME: 'C:\\closed', ZTM_SIMULATOR: desk.simulator.url };
  const folder = wine.local('C:\\closed\\simulator');
  const ztm = (...args) => wine.run([...FORMS['the relay'], ...args], { env });
  mkdirSync(folder, { recursive: true });
  const pipe = (await wine.run([...FORMS['npm’s ztm'], 'socket'], { env })).stdout.trim();
  execFileSync('x86_64-w64-mingw32-gcc', ['-o', join(folder, 'closed.exe'), join(root, 'tests/wine/closed-pipe.c')]);
  void wine.run(['closed.exe', `${pipe}-cmd`], { cwd: folder });
  await expect.poll(() => existsSync(join(folder, 'ready')), { timeout: 20_000 }).toBe(true);

  expect(await ztm('list')).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^ztm: .*runs as administrator\. \[app_unreachable]\nQuit the app/),
  });
  expect(existsSync(join(folder, 'pipe-key'))).toBe(false);
  // A new shell loads this, and must not fail for it.
  expect((await ztm('completion', 'powershell')).stdout).toContain('Register-ArgumentCompleter');
});

// Every process under Wine is an administrator's.
test('the relay says so when it starts the app as administrator, and only then', async ({ wine, desk }) => {
  const env = { ZTM_HOME: 'C:\\administrator', ZTM_SIMULATOR: desk.simulator.url };
  const list = () => wine.run([...FORMS['the relay'], 'list', '--json'], { env });
  expect(await list()).toEqual({
    code: 0,
    stdout: '[]\n',
    stderr: expect.stringMatching(/^The app is starting as administrator.*\n$/),
  });
  expect(await list()).toEqual({ code: 0, stdout: '[]\n', stderr: '' });
});

test('the unit tests pass in Windows Node', async ({ wine }) => {
  test.setTimeout(1_200_000);
  const { code, stdout, stderr } = await wine.run([wine.node, 'node_modules/vitest/vitest.mjs', 'run'], {
    cwd: wine.project,
  });
  expect(code, stdout + stderr).toBe(0);
  expect(stripVTControlCharacters(stdout)).toMatch(/\d{3,} passed/);
});

test('the installer adds ztm to the user’s Path once, and the uninstaller restores it exactly', async ({ wine }) => {
  wine.compileInstaller(
    'installer.exe',
    `!include "${join(root, 'scripts/packaging/installer.nsh')}"
    InstallDir "${APP}"
    SilentUnInstall silent
    Section
      !insertmacro customInstall
      WriteUninstaller "$INSTDIR\\uninstall.exe"
    SectionEnd
    Section Uninstall
      !insertmacro customUnInstall
    SectionEnd`,
  );
  const key = 'HKCU\\Environment';
  const entry = `${APP}\\resources\\bin`;
  const exported = join(wine.app, 'environment.reg');
  async function userPath() {
    await wine.run(['reg', 'export', key, `${APP}\\environment.reg`, '/y']);
    const [, hex] = /^"Path"=hex\(2\):(.*)$/m.exec(readFileSync(exported, 'utf16le').replace(/\\\r\n +/g, '')) ?? [];
    return hex ? Buffer.from(hex.replaceAll(',', ''), 'hex').toString('utf16le').replace(/\0$/, '') : null;
  }
  const setPath = (value) => wine.run(['reg', 'add', key, '/v', 'Path', '/t', 'REG_EXPAND_SZ', '/d', value, '/f']);
  const install = () => wine.run([`${APP}\\installer.exe`]);
  // NSIS wants this path unquoted. With it, the uninstaller runs in place and can be waited for.
  const uninstall = () => wine.run([`${APP}\\uninstall.exe`, ...`_?=${APP}`.split(' ')]);

  const long = Array.from({ length: 500 }, (_, index) => `C:\\tööls\\number ${index}`).join(';');
  for (const before of [null, '%USERPROFILE%\\bin', 'C:\\a;', `${entry}2;X${entry}`, long]) {
    if (before) await setPath(before);
    await install();
    await install();
    expect(await userPath()).toBe(before ? `${before};${entry}` : entry);
    await uninstall();
    expect(await userPath()).toBe(before);
  }
  await setPath(`C:\\a;${entry.toUpperCase()};C:\\b`);
  await uninstall();
  expect(await userPath()).toBe('C:\\a;C:\\b');
});
