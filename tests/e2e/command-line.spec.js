import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { runtime } from '../support/app.js';
import { expect, forEachForm, overSocket, test, ZTM } from '../support/desk.js';
import { processesWith, procFile } from '../support/processes.js';
import { apiVerdict, refreshesSeen } from '../support/zoho.js';

forEachForm((form) => {
  test('scope commands, help and wrong calls need no open app and no access', async ({ desk }) => {
    const env = { ZTM_SIMULATOR: '', ZTM_ALLOW_FALLBACK: '1' };
    const run = async (line) => {
      const { code, stdout } = await desk.ztm(line.split(' '), { env });
      return [code, stdout.trim()];
    };
    expect(await run('scopes for post /crm/v8/Price_Books')).toEqual([0, 'ZohoCRM.modules.pricebooks.CREATE']);
    expect(await run('--help')).toEqual([0, expect.stringContaining('Examples:')]);
    expect(await run('--version')).toEqual([0, expect.stringMatching(/^\d+\.\d+\.\d+$/)]);
    expect(await run('tokn')).toEqual([2, '']);
    const file = desk.file(
      'é ü.json',
      JSON.stringify({ ...desk.client, code: desk.simulator.zoho.makeCode(desk.client) }),
    );
    expect(await desk.ztm(['import', basename(file), '--dry-run'], { env, cwd: desk.folder })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(desk.client.clientId),
    });
    for (const [path, cause] of [
      ['absent', 'does not exist'],
      ['/dev/zero', '1 MiB'],
    ])
      expect(await desk.ztm(['import', path, '--dry-run'], { env })).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(cause),
      });
    expect(await run('socket')).toEqual([0, join(desk.home, 'ztm.sock')]);
    // Only the relay has the app run its commands.
    expect(existsSync(desk.home)).toBe(form !== 'npm');
    expect((await desk.ztm(['list'], { env })).stderr).toContain('[access_off]');
    // The app outlives the ztm that started it, even within an npm script.
    // The relay starts it through the launcher, which would end it along with ztm if it saw npm's variable.
    const seesNpm = (pid) => procFile(pid, 'environ').includes('npm_lifecycle_event=');
    if (form !== 'npm') expect(processesWith(desk.folder).map(seesNpm)).not.toContain(true);
    expect((await overSocket(join(desk.home, 'ztm.sock'), 'GET', '/v1/status')).status).toBe(403);
  });

  test('token and revoke share the window’s tokens', async ({ desk }) => {
    const page = await desk.open();
    const name = 'EU/US sales?';
    await desk.seed(name);
    const token = await desk.copied();
    expect(await desk.ztm(['token', name.toLowerCase()])).toEqual({ code: 0, stdout: `${token}\n`, stderr: '' });
    await desk.tab('Activity');
    await expect(page.getByText('Used from the command line')).toBeVisible();
    expect((await desk.ztm(['revoke', name, '--yes'])).code).toBe(0);
    await expect(desk.rows).toHaveCount(0);
    expect(await apiVerdict(desk.simulator, token)).toBe('INVALID_TOKEN');
  });

  test('exec sets the variables, and passes on signals and the exit code', async ({ desk }) => {
    await desk.open();
    await desk.seed('crm');
    const exec = (script) => desk.ztm(['exec', 'crm', '--', 'sh', '-c', script, '--help']);
    const token = await desk.copied();
    expect(await exec('echo $ZOHO_ACCESS_TOKEN $ZOHO_API_DOMAIN $ZOHO_ACCOUNTS_URL; exit 7')).toMatchObject({
      code: 7,
      stdout: `${token} https://www.zohoapis.com https://accounts.zoho.com\n`,
    });
    // PowerShell takes the -- away, and the options after the program's name are its own.
    expect(
      await desk.ztm(['exec', '--min-valid', '5', 'crm', '--min-valid=5', 'printf', '%s|', '--help', '', 'é "', '--']),
    ).toMatchObject({
      code: 0,
      stdout: '--help||é "|--|',
    });
    expect((await desk.ztm(['exec', 'crm', 'sh', '-c', 'pwd; cat'], { input: 'typed', cwd: desk.folder })).stdout).toBe(
      `${desk.folder}\ntyped`,
    );
    const script = desk.file('no-first-line', 'echo ran "$1"');
    expect((await desk.ztm(['exec', 'crm', script])).code).toBe(126);
    chmodSync(script, 0o755);
    expect((await desk.ztm(['exec', 'crm', script, 'a b'])).stdout).toBe('ran a b\n');
    expect((await exec('kill -TERM $$')).code).toBe(143);
    expect((await desk.ztm(['exec', 'crm', '--', 'no-such-command'])).code).toBe(127);
    for (const signal of ['TERM', 'INT']) {
      const running = desk.ztm([
        'exec',
        'crm',
        process.execPath,
        '-e',
        `process.on('SIG${signal}', () => process.exit(42)); console.log('ready'); setInterval(() => {}, 1e6)`,
      ]);
      await once(running.child.stdout, 'readable');
      running.child.kill(`SIG${signal}`);
      expect((await running).code).toBe(42);
    }
    const pipe = join(desk.folder, 'go');
    execFileSync('mkfifo', [pipe]);
    const outlasting = exec(`echo ready; cat '${pipe}'; exit 9`);
    await once(outlasting.child.stdout, 'readable');
    await desk.app.quit();
    await writeFile(pipe, '');
    expect((await outlasting).code).toBe(9);
  });

  test('the socket is private, and off until it is turned on in Settings', async ({ desk }) => {
    const realProfile = { env: { ZTM_SIMULATOR: '' } };
    const page = await desk.open(realProfile);
    const socket = join(desk.home, 'ztm.sock');
    await expect.poll(() => existsSync(socket) && statSync(socket).mode & 0o777).toBe(0o600);
    expect(await desk.ztm(['list'], realProfile)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/Settings and turn on Command-line access/),
    });
    await desk.button('Settings').click();
    await page.getByRole('switch', { name: 'Command-line access' }).click();
    await expect(desk.dialog).toContainText(socket);
    expect(await desk.ztm(['list', '--json'], realProfile)).toMatchObject({ code: 0, stdout: '[]\n' });
  });

  test('200 callers of an expired token cause one refresh, and a loop of --refresh stops at the quota', async ({
    desk,
  }) => {
    await desk.open();
    await desk.seed('crm');
    await desk.shiftClock(3_600_000);
    const { socket } = desk;
    const replies = await Promise.all(
      Array.from({ length: 200 }, () => overSocket(socket, 'GET', '/v1/tokens/crm/access-token')),
    );
    const tokens = [...new Set(replies.map(({ body }) => body))];
    expect([tokens.length, refreshesSeen(desk.simulator), await apiVerdict(desk.simulator, tokens[0])]).toEqual([
      1,
      1,
      'accepted',
    ]);

    for (let count = 1; count < 10; count++)
      expect((await overSocket(socket, 'POST', '/v1/tokens/crm/refresh')).status).toBe(200);
    expect(await desk.ztm(['token', 'crm', '--refresh'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/Wait \d+ min/),
    });
    expect(await overSocket(socket, 'POST', '/v1/tokens/crm/refresh')).toMatchObject({
      status: 429,
      headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
    });
    expect([refreshesSeen(desk.simulator), (await desk.ztm(['token', 'crm'])).code]).toEqual([10, 0]);
  });

  test('twenty ztm at once start one app, past a stale socket and with a long ZTM_HOME', async ({ desk }) => {
    desk.home = join(desk.home, 'löng-𝒳'.repeat(15), 'up', '..') + '/./';
    await desk.open();
    await desk.seed('crm');
    const token = await desk.copied();
    await desk.app.kill();
    expect(statSync(desk.socket).isSocket()).toBe(true);
    const results = await Promise.all(Array.from({ length: 20 }, () => desk.ztm(['token', 'crm'])));
    expect(results).toEqual(Array(20).fill({ code: 0, stdout: `${token}\n`, stderr: '' }));
  });

  test('ztm starts the app on a virtual display when there is none, and real tokens only on a trusted runtime', async ({
    desk,
  }) => {
    expect(await desk.ztm(['list', '--json'], { env: { DISPLAY: '' } })).toMatchObject({
      code: 0,
      stdout: '[]\n',
      stderr: expect.stringContaining('virtual'),
    });
    // The official runtime goes on to open the real profile, where access is off, so it is not started here.
    const refusal = runtime.official
      ? { ZTM_SIMULATOR: 'http://example.com', ZTM_HOME: desk.folder }
      : { ZTM_SIMULATOR: '' };
    expect(await desk.ztm(['list'], { env: refusal })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(runtime.official ? 'loopback' : 'ZTM_ALLOW_FALLBACK=1'),
    });
  });

  test('an app on a virtual display gives way to one opened on a real desktop', async ({ desk }) => {
    await desk.ztm(['list'], { env: { DISPLAY: '' } });
    await desk.open();
    await desk.seed('crm');
    expect((await desk.ztm(['token', 'crm'])).stdout).toBe(`${await desk.copied()}\n`);
  });

  test('with only the demo running, ztm reaches it and says so', async ({ desk }) => {
    const env = { ZTM_SIMULATOR: '' };
    await desk.open({ flags: ['--demo'], env });
    const socketBy = async (command) => (await desk.ztm(['socket', '--demo'], { env, command })).stdout.trim();
    const socket = await socketBy([process.execPath, ZTM]);
    await expect.poll(() => existsSync(socket)).toBe(true);
    expect(await socketBy(desk.ztmCommand)).toBe(socket);
    expect(await desk.ztm(['token', 'Acme CRM'], { env })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^1000\./),
      stderr: expect.stringContaining('demo'),
    });
    await desk.app.quit();
  });

  test('import reads standard input and files, and a long list is printed whole', async ({ desk }) => {
    await desk.open();
    const { client, simulator } = desk;
    const input = JSON.stringify({ ...client, refreshToken: simulator.zoho.makeRefreshToken(client) });
    expect(await desk.ztm(['import', '-', '--name', 'Müller 株式会社'], { input })).toMatchObject({
      code: 0,
      stdout: 'Added: Müller 株式会社\n',
    });
    expect((await desk.ztm(['import', desk.file('again.json', input)])).stdout).toBe(
      'Already saved: Müller 株式会社\n',
    );
    const scopes = Array.from({ length: 2000 }, (_, number) => `Zoho𝒳.name${number}.READ`);
    const { stdout } = await desk.ztm(['scopes', 'check', '--json', ...scopes]);
    expect(JSON.parse(stdout).map((check) => check.input)).toEqual(scopes);
  });
});
