import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { root } from '../../scripts/setup.js';
import { keychainDump, rootFlags, runtime } from '../support/app.js';
import { expect, overSocket, test } from '../support/desk.js';
import { altered, apiVerdict, holdNextReply, refreshesSeen } from '../support/zoho.js';

test('kill -9 during a stream of changes loses nothing that was reported saved', async ({ desk }) => {
  const { simulator, socket } = desk;
  const [saved, ended] = [new Set(), new Set()];
  let count = 0;
  const act = async (action, input) =>
    expect(await desk.page.evaluate(([name, value]) => window.ztm[name](value), [action, input])).toMatchObject({
      ok: true,
    });

  async function keepChanging() {
    for (;;) {
      const [kept, doomed] = [`kept ${++count}`, `doomed ${count}`];
      const client = simulator.zoho.addClient('us');
      const file = JSON.stringify({ ...client, refreshToken: simulator.zoho.makeRefreshToken(client) });
      expect((await overSocket(socket, 'POST', `/v1/import?name=${encodeURIComponent(kept)}`, file)).body).toContain(
        'added',
      );
      saved.add(kept);
      const { id } = await desk.seed(doomed, { client });
      saved.add(doomed);
      await act('refresh', { id });
      saved.delete(doomed);
      await act(count % 2 ? 'revoke' : 'remove', { id });
      ended.add(doomed);
    }
  }

  /** Kills the app as the simulator answers its Nth request from now. */
  function killAtRequest(number) {
    const reply = (response, usual) => {
      const { status, headers, body } = usual();
      response.writeHead(status, headers).end(body);
    };
    return new Promise((resolve) => {
      const replyAndKill = (response, usual) => {
        reply(response, usual);
        resolve(desk.app.kill());
      };
      simulator.faults.push(...Array(number - 1).fill(reply), replyAndKill);
    });
  }

  // crashes.test.js kills at every step. Here the real keychain meets a kill at three of them.
  for (const requestToKillAt of [8, 6, 4, null]) {
    await desk.open();
    await expect
      .poll(() =>
        overSocket(socket, 'GET', '/v1/tokens').then(
          ({ status }) => status,
          () => 0,
        ),
      )
      .toBe(200);
    const names = JSON.parse((await overSocket(socket, 'GET', '/v1/tokens')).body).map(({ name }) => name);
    const inKeychain = [...keychainDump().matchAll(/"name":"((?:kept|doomed) \d+)"/g)].map(([, name]) => name);
    expect(new Set(names)).toEqual(new Set(inKeychain));
    expect([[...saved].filter((name) => !names.includes(name)), names.filter((name) => ended.has(name))]).toEqual([
      [],
      [],
    ]);
    if (requestToKillAt === null) break;

    const killed = killAtRequest(requestToKillAt);
    const changing = keepChanging().catch((error) => error);
    await killed;
    expect(await changing).not.toHaveProperty('matcherResult');
  }

  expect(saved.size).toBeGreaterThan(0);
  for (const name of saved) {
    const { body } = await overSocket(socket, 'POST', `/v1/tokens/${encodeURIComponent(name)}/refresh`);
    expect(await apiVerdict(simulator, body), name).toBe('accepted');
  }
});

test('a cut-off settings file is rebuilt from the real keychain, and a newer one is left alone', async ({ desk }) => {
  await desk.open();
  await desk.seed('CRM');
  await desk.app.quit();
  truncateSync(desk.settingsPath, 100);
  const page = await desk.open();
  await expect(page.getByText(/rebuilt from the keychain \(1 token\)/)).toBeVisible();
  expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');

  await desk.app.quit();
  writeFileSync(desk.settingsPath, '{"format":99}');
  await desk.open();
  await expect(desk.page.getByRole('alert')).toContainText('newer version');
  expect(await desk.ztm(['list'])).toMatchObject({ code: 1, stderr: expect.stringContaining('newer version') });
  await desk.app.quit();
  expect(readFileSync(desk.settingsPath, 'utf8')).toBe('{"format":99}');
});

test('when the system refuses writes, the code is not spent and the file stays whole', async ({ desk }) => {
  await desk.open();
  await desk.seed('First');
  const limitFileSize = (bytes) =>
    execFileSync('prlimit', ['--pid', String(desk.app.electron.process().pid), `--fsize=${bytes}:`]);
  await desk.fillForm();
  limitFileSize(100);
  await desk.button('Exchange').click();
  await expect(desk.dialog.getByRole('alert')).toContainText('Could not write');
  expect([desk.simulator.requests.length, desk.settings().tokens.length]).toEqual([1, 1]);
  limitFileSize('unlimited');
  await desk.button('Exchange').click();
  await expect(desk.rows).toHaveCount(2);
});

test('SIGTERM, as at logout, ends the app in good order', async ({ desk }) => {
  await desk.open({ command: [runtime.executable, root, ...rootFlags] });
  await desk.seed('CRM');
  await desk.copied();
  expect(await desk.app.quit()).toEqual([0, null]);
  await desk.open();
  await desk.tab('Activity');
  await expect(desk.page.getByText('Access token copied')).toBeVisible();
});

test('quitting while a code is being exchanged waits for the tokens', async ({ desk }) => {
  await desk.open();
  await desk.fillForm();
  const held = holdNextReply(desk.simulator);
  await desk.button('Exchange').click();
  const reply = await held;
  await expect(desk.button('Cancel')).toBeDisabled();
  await desk.beginQuit();
  reply.release();
  await desk.app.exited;
  await desk.open();
  await expect(desk.rows).toContainText([/CRM.*Live/]);
});

test('quitting during a refresh waits for it, and keeps a refresh token that Zoho replaced', async ({ desk }) => {
  await desk.open();
  await desk.seed('CRM');
  const replacement = desk.simulator.zoho.makeRefreshToken(desk.client);
  const arrived = new Promise((resolve) => desk.simulator.faults.push((...reply) => resolve(reply)));
  await desk.button('Refresh').click();
  const reply = await arrived;
  await desk.beginQuit();
  altered({ refresh_token: replacement })(...reply);
  await desk.app.exited;
  expect(keychainDump()).toContain(replacement);
});

test('a Windows logout is held up while a code is being exchanged', async ({ desk }) => {
  await desk.open();
  await desk.fillForm();
  const held = holdNextReply(desk.simulator);
  await desk.button('Exchange').click();
  const reply = await held;
  // Only Windows sends this event, so it is sent here in its place.
  const heldUp = await desk.app.electron.evaluate(({ BrowserWindow }) => {
    let prevented = false;
    BrowserWindow.getAllWindows()[0].emit('query-session-end', { preventDefault: () => (prevented = true) });
    return prevented;
  });
  reply.release();
  expect([heldUp, await desk.app.exited]).toEqual([true, [0, null]]);
  expect(desk.settings().tokens).toHaveLength(1);
});

test('overlapping requests never share a connection, so Chromium resends none', async ({ desk }) => {
  const page = await desk.open();
  const [slow, quick] = [await desk.seed('Slow'), await desk.seed('Quick')];
  const refresh = ({ id }) => page.evaluate((token) => window.ztm.refresh(token), { id });
  const held = holdNextReply(desk.simulator);
  const waiting = refresh(slow);
  const reply = await held;
  expect((await refresh(quick)).ok).toBe(true);
  desk.simulator.faults.push((response) => response.destroy());
  expect((await refresh(quick)).problem?.code).toBe('connection_lost');
  reply.release();
  expect([(await waiting).ok, refreshesSeen(desk.simulator)]).toEqual([true, 3]);
});
