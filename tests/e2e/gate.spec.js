import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { clipboardText } from '../support/app.js';
import { startTrayHost } from '../support/bus.js';
import { expect, forEachForm, overSocket, test } from '../support/desk.js';
import { documented } from '../support/docs.js';
import { apiVerdict, refreshesSeen } from '../support/zoho.js';

const activity = async (desk, ...name) => JSON.parse((await desk.ztm(['activity', ...name, '--json'])).stdout);

async function choosePolicy(desk, policy) {
  await desk.tab('Connection');
  await desk.page.getByLabel('Use by other programs').selectOption(policy);
  await expect(desk.page.getByLabel('Use by other programs')).toHaveValue(policy);
}

forEachForm((form) => {
  test('Ask first names the program, makes it wait, and is not allowed by Enter', async ({ desk }) => {
    const page = await desk.open();
    await desk.seed('crm');
    await choosePolicy(desk, 'ask');
    const script = desk.file(
      'nightly.py',
      'import subprocess, sys\nsys.exit(subprocess.call(" ".join(sys.argv[2:]), shell=True))',
    );
    const job = () =>
      desk.ztm(['token', 'crm'], { command: ['python3', script, '--password=hunter2', ...desk.ztmCommand] });

    const denied = job();
    await expect(desk.dialog).toContainText(/use “crm”.*python3 nightly\.py.*Get an access token.*can claim any name/);
    await expect(desk.button('Allow once')).toBeEnabled();
    await page.keyboard.press('Enter');
    expect(await denied).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/Waiting.*\[denied]/s) });

    const abandoned = desk.ztm(['revoke', 'crm', '--yes']);
    await expect(desk.dialog).toContainText('revoke “crm”');
    abandoned.child.kill();
    await expect(desk.dialog).toBeHidden();

    const jobs = [job(), job(), job()];
    await expect(desk.dialog).toContainText('3 requests');
    await expect(desk.button('Allow for 10 minutes')).toBeEnabled();
    await desk.button('Allow for 10 minutes').press('Enter');
    await desk.button('Allow for 10 minutes').click();
    for (const { stdout } of [...(await Promise.all(jobs)), await job()])
      expect(await apiVerdict(desk.simulator, stdout.trim())).toBe('accepted');

    await choosePolicy(desk, 'never');
    expect((await job()).stderr).toContain('[policy_never]');
    expect(await activity(desk, 'CRM'), form).toMatchObject([
      {
        at: expect.stringMatching(/Z$/),
        name: 'crm',
        action: 'access-token',
        caller: 'python3 nightly.py',
        outcome: 'policy_never',
      },
      { outcome: 'approved', count: 4 },
      { action: 'revoke', outcome: 'cancelled' },
      { outcome: 'denied' },
    ]);
  });
});

test('an app on a display that nobody sees refuses at once, and does not ask', async ({ desk }) => {
  await desk.open({ flags: ['--virtual-display'] });
  await desk.seed('crm');
  await choosePolicy(desk, 'ask');
  expect(await desk.ztm(['token', 'crm'])).toMatchObject({ code: 1, stderr: expect.stringContaining('[no_screen]') });
});

test('every way that a secret leaves is refused while locked, and recorded', async ({ desk }) => {
  const tray = await startTrayHost();
  try {
    const page = await desk.open();
    const { id } = await desk.seed('crm');
    const file = join(desk.folder, 'out');
    await desk.answerFileDialogs(file);
    const inWindow = {
      copyToken: { id, format: 'token' },
      revealSecret: { id, secret: 'refreshToken' },
      copySecret: { id, secret: 'clientSecret' },
      exportToken: { id, kind: 'env' },
      lend: { id, borrower: '', readOnly: false, scopes: null, seconds: 60 },
      backUp: { ids: [id], passphrase: 'correct horse' },
    };
    const onSocket = [
      'GET /v1/tokens/NAME/access-token',
      'POST /v1/tokens/NAME/refresh',
      'POST /v1/tokens/NAME/revoke',
    ];
    const { socket } = desk;
    const route = (line) => overSocket(socket, ...line.replace('NAME', 'crm').split(' '));
    const ways = [
      ...Object.entries(inWindow).map(
        ([action, input]) =>
          async () =>
            JSON.stringify(await desk.ask(action, input)),
      ),
      ...[
        ['token', 'crm'],
        ['exec', 'crm', 'env'],
        ['api', 'crm', 'GET', '/crm/v8/org'],
        ['lend', 'crm', '--for', '1h'],
      ].map((args) => async () => JSON.stringify(await desk.ztm(args))),
      ...onSocket.map((line) => async () => (await route(line)).body),
    ];
    const recorded = async (outcome) =>
      (await activity(desk)).filter((entry) => entry.outcome === outcome).reduce((sum, { count }) => sum + count, 0);

    await expect.poll(tray.labels).toContainEqual(expect.stringMatching(/^crm — 5[89] min left$/));
    const accessToken = await desk.copied(() => tray.click('crm'));
    expect(await activity(desk)).toMatchObject([{ caller: 'The tray', outcome: 'allowed' }]);
    await expect(async () => {
      await tray.click('Lock');
      await expect(desk.heading('Locked')).toBeVisible({ timeout: 1000 });
    }).toPass();
    await expect.poll(clipboardText).not.toBe(accessToken);
    await expect.poll(tray.labels).toEqual(['Locked', '', 'Open', 'Quit']);
    for (const way of ways) expect(await way()).toContain('locked');
    expect([await recorded('locked'), existsSync(file), refreshesSeen(desk.simulator)]).toEqual([
      ways.length,
      false,
      0,
    ]);

    // Whatever else the window and the socket offer, now or later, is tried too: none of it may yield a secret.
    const { zoho } = desk.simulator;
    const secrets = [accessToken, desk.client.clientSecret, ...zoho.refreshTokens.keys()];
    const notTried = ['unlock', 'remove', 'chooseBackup', 'importDropped', 'onUpdate', 'onCommand', 'onImportProgress'];
    const seen = [];
    for (const action of await page.evaluate(() => Object.keys(window.ztm))) {
      if (notTried.includes(action)) continue;
      for (const input of [undefined, Object.assign({}, ...Object.values(inWindow))])
        seen.push(await desk.ask(action, input), await clipboardText());
    }
    const routes = [...readFileSync('main/socket/routes.ts', 'utf8').matchAll(/case '(\w+ \/.*)'/g)].map(
      ([, line]) => line,
    );
    expect(routes).toEqual(expect.arrayContaining(onSocket));
    for (const line of routes) seen.push(await route(line));
    expect([secrets.filter((secret) => JSON.stringify(seen).includes(secret)), existsSync(file)]).toEqual([[], false]);

    await desk.button('Unlock').click();
    await expect(desk.heading('crm')).toBeVisible();
    for (const way of ways) await way();
    expect(await recorded('allowed')).toBe(ways.length + 1);
  } finally {
    tray.close();
  }
});

test('a loan cannot be copied or changed while locked, and each try is recorded', async ({ desk }) => {
  await desk.open();
  const token = await desk.seed('crm');
  const limits = { readOnly: false, scopes: null };
  const { value: id } = await desk.ask('lend', { id: token.id, borrower: 'Postman', ...limits, seconds: 600 });
  const ways = {
    replaceLoanCredentials: { id },
    extendLoan: { id, seconds: 3600 },
    copyLoan: { id, form: 'mcp' },
    copyLoanCredential: { id, credential: 'refreshToken' },
    copyLoanSampleCall: { id },
  };
  const tryAll = async () => {
    const codes = [];
    for (const [action, input] of Object.entries(ways)) codes.push((await desk.ask(action, input)).problem?.code);
    return new Set(codes);
  };
  await desk.ask('lock');
  expect(await tryAll()).toEqual(new Set(['locked']));
  const entry = await desk.ask('copyMcpEntry', { id: token.id, ...limits, serverCommand: 'server' });
  expect(entry.problem.code).toBe('locked');
  await desk.ask('unlock');
  expect(await tryAll()).toEqual(new Set([undefined]));
  const recorded = (outcome) => [
    { outcome, summary: 'Get the credentials of the loan to Postman', count: 3 },
    { outcome, summary: 'Extend the loan to Postman by 1 hour' },
    { outcome, summary: 'Make new credentials for the loan to Postman' },
  ];
  expect((await activity(desk)).slice(0, 6)).toMatchObject([...recorded('allowed'), ...recorded('locked')]);
});

test('ztm lock works with access off, survives a kill, and only the window unlocks', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  const shell = (text) => desk.shell(documented('docs/guarding.md', text));
  await desk.ask('setPreferences', { commandLine: false });
  expect((await shell('ztm lock')).code).toBe(0);
  await desk.app.kill();
  await desk.open();
  await expect(desk.heading('Locked')).toBeVisible();
  await desk.ask('setPreferences', { commandLine: true });
  expect((await overSocket(desk.socket, 'POST', '/v1/unlock')).status).toBe(404);
  expect((await desk.ztm(['token', 'crm'])).stderr).toContain('[locked]');
  await desk.button('Unlock').click();
  await expect(desk.heading('crm')).toBeVisible();
  expect((await desk.ztm(['token', 'crm'])).code).toBe(0);
  expect((await shell('ztm activity')).stdout).toMatch(/crm +Get an access token .* Allowed\n.* locked\n/);
});

test('the app locks by itself only for the reasons that are turned on', async ({ desk }) => {
  const page = await desk.open();
  const signal = (event) => desk.app.electron.evaluate(({ powerMonitor }, name) => void powerMonitor.emit(name), event);
  await desk.seed('crm');
  await desk.ztm(['list']);
  for (const [label, event] of [
    ['Lock on sleep', 'suspend'],
    ['Lock with the screen', 'lock-screen'],
  ]) {
    await signal(event);
    expect(desk.settings().locked).toBe(false);
    await desk.button('Settings').click();
    await page.getByRole('switch', { name: label }).click();
    await expect
      .poll(() => desk.settings().preferences[event === 'suspend' ? 'lockOnSleep' : 'lockOnScreenLock'])
      .toBe(true);
    await signal(event);
    await desk.button('Unlock').click();
    await expect(desk.heading('crm')).toBeVisible();
  }
  await desk.app.electron.evaluate(({ powerMonitor }) => void (powerMonitor.getSystemIdleTime = () => 300));
  await desk.ask('setPreferences', { lockIdleMinutes: 5 });
  await expect(desk.heading('Locked')).toBeVisible({ timeout: 20_000 });
});

test('a backup opens with the age program, and restores on another profile', async ({ desk }) => {
  const passphrase = ' “correct” horse, ';
  await desk.open();
  await desk.seed('crm');
  await choosePolicy(desk, 'never');
  const file = join(desk.folder, 'zoho-tokens.age');
  await desk.answerFileDialogs(file);
  await desk.backUp(passphrase);
  const [refreshToken] = desk.simulator.zoho.refreshTokens.keys();
  expect([statSync(file).mode & 0o777, readFileSync(file).includes(refreshToken)]).toEqual([0o600, false]);
  // age reads a passphrase only from a terminal.
  const terminal = 'import pty, sys; pty.spawn(["sh", "-c", sys.argv[1]])';
  const opened = execFileSync('python3', ['-c', terminal, documented('docs/guarding.md', 'age --decrypt')], {
    cwd: desk.folder,
    input: `${passphrase}\n`,
    encoding: 'utf8',
    timeout: 30_000,
  });
  expect(JSON.parse(opened.slice(opened.indexOf('{')))).toMatchObject({
    clients: [{ clientSecret: desk.client.clientSecret }],
    tokens: [{ name: 'crm', refreshToken, policy: 'never' }],
  });

  await desk.restart({ env: { ZTM_HOME: join(desk.folder, 'new-laptop') } });
  await desk.answerFileDialogs(file);
  await desk.openBackup('not the one');
  await expect(desk.dialog).toContainText('does not open this backup', { timeout: 20_000 });
  await desk.field('Passphrase').fill(passphrase);
  await desk.button('Open').click();
  await expect(desk.dialog.getByRole('listitem')).toContainText([/crm.*Will be added/], { timeout: 20_000 });
  await desk.button('Restore 1 token').click();
  await desk.tab('Connection');
  await expect(desk.page.getByLabel('Use by other programs')).toHaveValue('never');
  expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');
  expect(refreshesSeen(desk.simulator)).toBe(0);
});
