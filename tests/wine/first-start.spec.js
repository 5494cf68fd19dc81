import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { root } from '../../scripts/setup.js';
import { expect } from '../support/desk.js';
import { test } from './wine.js';

const APP = 'C:\\Prögram Files\\Token Manager';
const TAR = 'C:\\windows\\system32\\tar.exe';

test.afterEach(({ wine }) => wine.reboot());

test.describe('without the Visual C++ runtime', () => {
  const CACHE = 'C:\\users\\Zoë 株\\cache';
  const GET_RUNTIME = `require('./dist/launcher/index.cjs').ensureRuntime({ retryDownload: true }).then(
    ({ executable }) => console.log(require('fs').readFileSync(executable, 'utf8')),
    (error) => { console.error(error.message); process.exitCode = 1; })`;
  let mirror, served, downloads;

  test.beforeEach(async ({ wine, desk }) => {
    desk.file('electron.exe', 'the program');
    served = execFileSync('bsdtar', ['--format=zip', '-cf', '-', 'electron.exe'], { cwd: desk.folder });
    downloads = 0;
    mirror = createServer((_request, response) => {
      downloads++;
      response.end(served);
    });
    await once(mirror.listen(0, '127.0.0.1'), 'listening');

    const electron = join(wine.project, 'node_modules/electron');
    const { version } = JSON.parse(readFileSync(join(electron, 'package.json'), 'utf8'));
    const checksums = { [`electron-v${version}-win32-x64.zip`]: createHash('sha256').update(served).digest('hex') };
    writeFileSync(join(electron, 'checksums.json'), JSON.stringify(checksums));
    execFileSync('x86_64-w64-mingw32-gcc', ['-o', wine.local(TAR), join(root, 'tests/wine/tar.c')]);
    rmSync(wine.local(CACHE), { recursive: true, force: true });
  });

  test.afterEach(() => mirror.close());

  const start = (wine) =>
    wine.run([wine.node, '-e', GET_RUNTIME], {
      cwd: wine.project,
      env: {
        WINEDLLOVERRIDES: `${wine.env.WINEDLLOVERRIDES};vcruntime140=`,
        ZTM_CACHE: CACHE,
        ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
        no_proxy: '127.0.0.1',
        NO_PROXY: '127.0.0.1',
      },
    });

  test('tar.exe unpacks Electron, and the next start downloads nothing', async ({ wine }) => {
    for (let round = 0; round < 2; round++)
      expect(await start(wine)).toMatchObject({ code: 0, stdout: 'the program\n' });
    expect(downloads).toBe(1);
    expect(readdirSync(wine.local(CACHE))).toEqual([expect.stringMatching(/^electron-.*-x64$/)]);
  });

  test('a zip with the wrong checksum is not unpacked', async ({ wine }) => {
    served = Buffer.concat([served, Buffer.from('changed')]);
    expect(await start(wine)).toMatchObject({ code: 1, stderr: expect.stringContaining('did not match') });
    expect(readdirSync(wine.local(CACHE))).toEqual([expect.stringMatching(/download-failed\.log$/)]);
  });

  test('and without tar.exe, the error names the runtime and Smart App Control', async ({ wine }) => {
    rmSync(wine.local(TAR));
    const { code, stderr } = await start(wine);
    expect(stderr).toMatch(/Visual C\+\+ runtime.*Smart App Control/);
    expect(code).toBe(1);
  });
});

for (const callersValue of [undefined, 'mine']) {
  test(`the relay keeps the app off the console, and a program still gets the caller’s value: ${callersValue}`, async ({
    wine,
    desk,
  }) => {
    const home = `C:\\console-${callersValue}`;
    const folder = wine.local(home);
    mkdirSync(folder);
    // Loaded into every Node here: the one in the app's place, and the program that ztm runs.
    writeFileSync(
      join(folder, 'note.cjs'),
      `const name = require('path').parse(process.argv[1]).name;
      require('fs').writeFileSync(__dirname + '/' + name + '.saw', String(process.env.ELECTRON_NO_ATTACH_CONSOLE));`,
    );
    writeFileSync(join(folder, 'program.js'), '');
    const env = {
      ZTM_HOME: home,
      ZTM_SIMULATOR: desk.simulator.url,
      NODE_OPTIONS: `${wine.env.NODE_OPTIONS} --require ${home.replace('\\', '/')}/note.cjs`,
      ELECTRON_NO_ATTACH_CONSOLE: callersValue,
    };
    const ztm = (args, input) => wine.run([`${APP}\\resources\\bin\\ztm.exe`, ...args], { env, input, cwd: folder });
    const refreshToken = desk.simulator.zoho.makeRefreshToken(desk.client);
    await ztm(['import', '-', '--name', 'crm'], JSON.stringify({ ...desk.client, refreshToken }));
    wine.reboot();
    rmSync(join(folder, 'host.saw'));

    // This one relay both starts the app and runs the program.
    expect(await ztm(['exec', 'crm', wine.node, 'program.js'])).toMatchObject({ code: 0 });
    const saw = (name) => readFileSync(join(folder, `${name}.saw`), 'utf8');
    expect([saw('host'), saw('program')]).toEqual(['1', String(callersValue)]);
  });
}
