import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, overSocket, test } from '../support/desk.js';
import { answer } from '../support/zoho.js';

/** Records everything that main sends the page, and everything that the page sends main. */
const tapIpc = (desk) =>
  desk.app.electron.evaluate(({ ipcMain, BrowserWindow }) => {
    const traffic = (globalThis.traffic = []);
    for (const [channel, handler] of ipcMain._invokeHandlers) {
      ipcMain._invokeHandlers.set(channel, async (event, input) => {
        const reply = await handler(event, input);
        traffic.push({ way: `${channel} request`, input }, { way: `${channel} reply`, reply });
        return reply;
      });
    }
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const send = webContents.send.bind(webContents);
    webContents.send = (channel, payload) => (
      traffic.push({ way: `${channel} event`, payload }),
      send(channel, payload)
    );
  });

test('after a full run with errors, no secret is anywhere but the keychain and a deliberate Reveal', async ({
  desk,
}) => {
  const { simulator, client } = desk;
  const page = await desk.open({ flags: ['--enable-logging=stderr'] });
  await tapIpc(desk);
  const seen = {};
  const look = async (moment) => (seen[`the page ${moment}`] = await page.content());
  page.on('console', (message) => (seen.console += message.text()));
  const echo =
    (status) =>
    (response, _usual, { params }) =>
      answer(status, { error: params.toString(), error_description: params.toString() })(response);

  await desk.fillForm();
  for (const fault of [echo(200), echo(500), (response) => response.destroy()]) {
    simulator.faults.push(fault);
    await desk.button('Exchange').click();
    await expect(desk.dialog.getByRole('alert')).toBeVisible();
    await look(`after failure ${simulator.requests.length}`);
  }
  await desk.button('Exchange').click();
  await desk.copied();
  await desk.tab('Connection');
  await desk.copied(() => desk.button('Copy refresh token').click());
  await desk.button('Reveal client secret').click();
  await desk.button('Hide client secret').click();
  await desk.button('Test token').click();
  await expect(page.getByText('The token works')).toBeVisible();
  simulator.faults.push(echo(200));
  await desk.button('Refresh').click();
  await expect(page.getByText('Not refreshed')).toBeVisible();
  await look('after a failed refresh');

  const dotEnv = () =>
    `ZOHO_CLIENT_ID=${client.clientId}\nZOHO_CLIENT_SECRET=${client.clientSecret}\nZOHO_REFRESH_TOKEN=${simulator.zoho.makeRefreshToken(client)}\nZOHO_TOKEN=${simulator.zoho.makeCode(client)}`;
  await desk.drop(desk.file('.env', dotEnv()));
  await desk.button('Import', desk.dialog).waitFor();
  await look('with an import preview');
  await desk.button('Import', desk.dialog).click();
  await desk.button('Done').click();

  simulator.faults.push(echo(200), echo(400), echo(400));
  for (const args of [
    ['import', '-'],
    ['token', 'CRM', '--refresh'],
    ['revoke', 'CRM', '--yes'],
    ['list', '--json'],
    ['import', '-', '--dry-run'],
    ['token', client.clientSecret],
  ]) {
    seen[`ztm ${args[0]} ${args.length}`] = JSON.stringify(await desk.ztm(args, { input: dotEnv() }));
  }
  const handedOut = (await overSocket(desk.socket, 'GET', '/v1/tokens/CRM/access-token?format=json')).body;
  await desk.confirm('Revoke');
  await expect(desk.dialog).toBeHidden();
  await look('at the end');
  for (const [number, message] of (await desk.app.electron.evaluate(() => globalThis.traffic)).entries())
    seen[`${message.way} #${number}`] = JSON.stringify(message);
  await desk.app.quit();
  seen['standard output and error'] = desk.app.output;
  const files = readdirSync(desk.home, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  for (const file of files)
    seen[file.name + file.parentPath] = readFileSync(join(file.parentPath, file.name), 'latin1').replaceAll('\0', '');

  const secretsIn = (text) => simulator.zoho.issuedSecrets.filter((secret) => text.includes(secret.slice(-24)));
  const places = Object.keys(seen).filter((place) => secretsIn(seen[place]).length > 0);
  // What the user types has to reach main, and finding these two shows that the search works.
  expect([...new Set(places.map((place) => place.replace(/ #\d+$/, '')))]).toEqual([
    'addToken request',
    'revealSecret reply',
  ]);
  expect(secretsIn(handedOut)).toEqual([JSON.parse(handedOut).accessToken]);
});

test('the page is sandboxed, and cannot navigate, open windows, get permissions, run strings or use the network', async ({
  desk,
}) => {
  const page = await desk.open();
  const { electron } = desk.app;
  expect(
    await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    ),
  ).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
    allowRunningInsecureContent: false,
    experimentalFeatures: false,
  });
  await electron.evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    globalThis.navigationPrevented = new Promise((resolve) =>
      contents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
    );
  });
  const attempts = await page.evaluate(async (url) => {
    const fails = (attempt) =>
      Promise.resolve()
        .then(attempt)
        .then(
          () => false,
          () => true,
        );
    const results = {
      node: typeof require + typeof process,
      window: window.open(url),
      permission: await Notification.requestPermission(),
      fetch: await fails(() => fetch(url, { mode: 'no-cors' })),
      markup: await fails(() => (document.createElement('p').innerHTML = '<b>')),
      script: await fails(() => (document.createElement('script').text = '1')),
    };
    location.href = url;
    return results;
  }, desk.simulator.url);
  expect(attempts).toEqual({
    node: 'undefinedundefined',
    window: null,
    permission: 'denied',
    fetch: true,
    markup: true,
    script: true,
  });
  expect(await electron.evaluate(() => globalThis.navigationPrevented)).toBe(true);
  expect([
    await electron.evaluate(({ webContents }) => webContents.getAllWebContents().map((contents) => contents.getURL())),
    desk.simulator.requests,
  ]).toEqual([['app://ztm/index.html'], []]);

  const served = (url) =>
    electron.evaluate(
      ({ net }, address) =>
        net.fetch(address).then(
          ({ status }) => status,
          () => 404,
        ),
      url,
    );
  expect(
    await Promise.all(
      ['index.html', '%2e%2e/main/index.cjs', '..%2f..%2fpackage.json'].map((path) => served(`app://ztm/${path}`)),
    ),
  ).toEqual([200, 404, 404]);
});

test('IPC refuses another sender and bad arguments, and links go only to listed Zoho pages', async ({ desk }) => {
  const browser = desk.browser();
  const page = await desk.open(browser);
  const fromAnotherWindow = await desk.app.electron.evaluate(async ({ app, BrowserWindow }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: {
        preload: `${app.getAppPath()}/dist/preload/index.cjs`,
        additionalArguments: ['--ztm-actions=load'],
      },
    });
    await other.loadURL('about:blank');
    return other.webContents.executeJavaScript('window.ztm.load()');
  });
  const badCalls = await page.evaluate(() =>
    Promise.all([
      window.ztm.openPage({ page: 'file:///etc/passwd', region: 'us' }),
      window.ztm.openPage({ page: 'console', region: 'example.com' }),
      window.ztm.revoke({ id: {} }),
      window.ztm.setPreferences({ clipboardSeconds: -1 }),
    ]),
  );
  expect([fromAnotherWindow, ...badCalls].map(({ problem }) => problem.code)).toEqual(Array(5).fill('invalid_input'));

  await desk.button('Add token').click();
  await page.getByRole('link', { name: 'API console' }).click();
  await expect.poll(browser.opened).toEqual(['https://api-console.zoho.com/']);
});

test('the app makes no request of its own, for dictionaries or anything else', async ({ desk }) => {
  const log = join(desk.folder, 'net.json');
  await desk.open({
    flags: [`--log-net-log=${log}`, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  await desk.add({ name: 'Speling misteak' });
  // Chromium would fetch a dictionary as it starts, long before the main job is done.
  await desk.copied();
  await desk.app.quit();
  const hosts = [...readFileSync(log, 'utf8').matchAll(/"url":"(?:http|ws)s?:\/\/([^/"]+)/g)].map(([, host]) => host);
  expect([...new Set(hosts)]).toEqual([new URL(desk.simulator.url).host]);
});

test('markup, quotes and control characters stay text in the page and the terminal', async ({ desk }) => {
  const page = await desk.open();
  await desk.seed('<img src=x>"$(id)\u001b[2J\u202e\n', {
    scopes: ['<b>x</b>.y.READ\u001b]0;title\u0007', 'ZohoCRM.org.READ'],
  });
  await expect(desk.heading('<img src=x>"$(id) [2J')).toBeVisible();
  await expect(page.getByText('<b>x</b>.y.READ', { exact: true })).toBeVisible();
  await expect(page.locator('img, b')).toHaveCount(0);
  for (const args of [
    ['list'],
    ['list', '--json'],
    ['token', 'img'],
    ['scopes', 'check', '\u001b[2J'],
    ['list', '--\u009b\u001b'],
  ]) {
    const { stdout, stderr } = await desk.ztm(args);
    expect((stdout + stderr).replaceAll('\n', '')).toMatch(/^[^\p{Cc}\p{Bidi_Control}]+$/u);
  }
});

test('the socket and the window refuse what is over their limits, and carry on', async ({ desk }) => {
  await desk.open();
  await desk.seed('CRM');
  const tooLarge = await overSocket(desk.socket, 'POST', '/v1/import', Buffer.alloc(2 * 1024 * 1024 + 1));
  expect([tooLarge.status, JSON.parse(tooLarge.body).error.message]).toEqual([413, expect.stringContaining('2 MiB')]);
  await desk.drop(desk.file('huge.env', Buffer.alloc(50 * 1024 * 1024, 'x')));
  await expect(desk.dialog.getByRole('alert')).toContainText('1 MiB');
  expect((await desk.ztm(['token', 'CRM'])).code).toBe(0);
});
