import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { diskError } from '../../../../main/storage/disk-error';
import { blankRecord } from '../../../../main/tokens/storing/records';
import { MINUTE, problemOf, World } from '../../../support/world';
import { altered, answer, apiVerdict, holdNextReply, refreshesSeen } from '../../../support/zoho';

let world, simulator, id, settingsPath;
beforeEach(async () => {
  ({ simulator } = world = await World.create());
  ({ id } = await world.add());
  settingsPath = join(world.directory, 'settings.json');
});
afterEach(() => world.destroy());
const refresh = () => world.service.editing.refresh(id);

describe('Zoho misbehaving changes no secret and kills no token', () => {
  const endless = (size, ms) => (response) => {
    const timer = setInterval(() => response.write(' '.repeat(size)), ms);
    response.on('close', () => clearInterval(timer));
  };
  test.each([
    ['hanging', 'timeout', () => {}],
    ['trickling', 'timeout', endless(1, 50)],
    ['resetting', 'connection_lost', (response) => response.socket.resetAndDestroy()],
    [
      'half a body',
      'connection_lost',
      (response) => response.writeHead(200, { 'content-length': 99 }).write('{"a', () => response.destroy()),
    ],
    ['an endless body', 'reply_too_large', endless(600_000, 1)],
    ['redirecting', 'redirected', answer(307, '', { location: '/elsewhere' })],
    ['HTML', 'bad_reply', answer(200, '<html>invalid_code</html>')],
    ['429', 'rate_limited', answer(429, { error: 'invalid_code' })],
    ['500', 'zoho_unavailable', answer(500, { error: 'invalid_code' })],
    ['null', 'bad_reply', answer(200, 'null')],
    ['an array', 'bad_reply', answer(200, [{ access_token: 'a' }])],
    [
      'fields of the wrong type',
      'bad_reply',
      answer(200, { access_token: 7, refresh_token: 'new', error: { code: 'invalid_code' } }),
    ],
    ['deep nesting', 'bad_reply', answer(200, '['.repeat(400_000) + ']'.repeat(400_000))],
    [
      'echoing the request',
      'zoho_error',
      (response, _usual, { params }) =>
        response.end(JSON.stringify({ error: params.get('client_secret') ?? params.get('token') })),
    ],
  ])('%s', async (_name, code, fault) => {
    world.httpTimeoutMs = code === 'timeout' ? 300 : 20_000;
    await world.restart();
    const before = new Map(world.items);
    simulator.faults.push(fault, fault, fault);
    const problem = await problemOf(refresh());
    await problemOf(world.service.editing.revoke(id));
    const sent = simulator.requests.filter(({ path }) => path !== '/oauth/v2/revoke/token');
    expect([problem.code, world.record(id).health, world.items, sent.length]).toEqual([code, 'ok', before, 3]);
    expect(JSON.stringify(problem)).not.toContain(world.client.clientSecret);
  });

  test('an api_domain outside the table is never called', async () => {
    simulator.faults.push(altered({ api_domain: 'https://example.com' }));
    await world.service.tester.test((await world.add({ name: 'B' })).id);
    expect(simulator.requests.at(-1).host).toBe('www.zohoapis.com');
  });
});

describe('time and order', () => {
  test.each(['revoke', 'remove'])(
    'a refresh that finishes after a %s does not bring the token back',
    async (ending) => {
      const held = holdNextReply(simulator);
      const late = problemOf(refresh());
      const reply = await held;
      await world.service.editing[ending](id);
      reply.release();
      expect(await late).toMatchObject({ code: 'not_found' });
      await world.restart();
      expect([world.names(), [...world.items.keys()].filter((account) => account.includes(id))]).toEqual([[], []]);
    },
  );

  test('a refresh that finishes after a reconnect does not replace the new grant’s token', async () => {
    const held = holdNextReply(simulator);
    const late = problemOf(refresh());
    const reply = await held;
    await world.add({ reconnects: id });
    const current = await world.accessToken(id);
    reply.release();
    await late;
    expect(await world.accessToken(id)).toBe(current);
  });

  test('a clock that keeps jumping causes no storm, by keep fresh or by callers', async () => {
    const jump = (count) => (world.wallOffset = (count % 2 ? 1 : -1) * (count + 1) * 120 * MINUTE);
    world.service.editing.setKeepFresh(id, true);
    for (let count = 0; count < 50; count++) {
      jump(count);
      world.service.keepFresh.wake();
      await world.pass(5000);
    }
    expect(refreshesSeen(simulator)).toBe(3);
    for (let count = 0; count < 50; count++) {
      jump(count);
      await world.accessToken(id).catch(() => {});
    }
    expect(refreshesSeen(simulator)).toBe(10);
  });

  test('a clock set back does not pass off an expired token as live', async () => {
    await world.pass(90 * MINUTE);
    world.wallOffset = -24 * 60 * MINUTE;
    expect(await apiVerdict(simulator, await world.accessToken(id))).toBe('accepted');
  });
});

describe('the keychain', () => {
  const refuse = () => Promise.reject(new Error('locked'));
  test.each([
    [
      'locked and answering "nothing"',
      {
        getPassword: async () => null,
        deletePassword: async () => false,
        findCredentials: async () => [],
        setPassword: refuse,
      },
    ],
    ['slow', new Proxy({}, { get: (_target, name) => (name === 'then' ? undefined : () => new Promise(() => {})) })],
    ['gone', null],
  ])('%s is never taken for "no token"', async (_state, keychain) => {
    world.keychainTimeoutMs = 200;
    await world.restart();
    world.keychain = keychain;
    for (const action of [
      () => world.accessToken(id),
      () => world.service.editing.remove(id),
      () => world.service.editing.revoke(id),
      () => world.add({ name: 'B' }),
    ]) {
      expect(await problemOf(action)).toMatchObject({ code: 'keychain_unavailable' });
    }
    expect([world.service.alerts.keychain.code, simulator.requests.length]).toEqual(['keychain_unavailable', 1]);
    await world.restart();
    expect(await apiVerdict(simulator, await world.accessToken(id))).toBe('accepted');
  });

  test('tokens held from a Reconnect outlast the old token’s removal, and keep their client from being forgotten', async () => {
    const mend = world.fail(/setPassword token/);
    expect(await problemOf(world.add({ reconnects: id }))).toMatchObject({ code: 'tokens_held' });
    mend();
    await world.service.editing.revoke(id);
    await problemOf(world.service.editing.forgetClient(world.client));
    const saved = await world.service.adding.saveAgain(world.service.alerts.unsaved[0].id);
    await world.restart();
    expect(await apiVerdict(simulator, await world.accessToken(saved.id, { refresh: true }))).toBe('accepted');
  });

  test('is never called twice at once, which can crash keytar', async () => {
    let [active, most] = [0, 0];
    world.intercept = (step, moment) => {
      if (/Password|Credentials/.test(step)) most = Math.max(most, (active += moment === 'before' ? 1 : -1));
    };
    await Promise.all([world.service.deps.keychainItems.readAll(), world.add({ name: 'B' }), refresh()]);
    expect(most).toBe(1);
  });

  test('an item that was deleted by hand is reported, and the token stays listed', async () => {
    world.items.delete(`token/${id}`);
    expect([(await problemOf(refresh())).code, world.names()]).toEqual(['secret_missing', ['CRM']]);
  });

  test('no item nears the 2,560 bytes that Windows allows, even with 2,000 scopes', async () => {
    await world.add(
      { name: '😀'.repeat(100) },
      { scopes: Array.from({ length: 2000 }, (_, number) => `Desk.name${number}.READ`) },
    );
    expect(Math.max(...[...world.items.values()].map((text) => Buffer.byteLength(text)))).toBeLessThan(2000);
  });
});

describe('the settings file', () => {
  const copies = () =>
    readdirSync(world.directory)
      .filter((name) => name.includes('damaged'))
      .map((name) => readFileSync(join(world.directory, name), 'utf8'));

  test.each([
    ['cut off', (text) => text.slice(0, 200)],
    ['empty', () => ''],
    ['of the wrong shape', () => '{"format":1,"tokens":7}'],
    ['deleted', () => null],
  ])('%s is kept aside, and the list is rebuilt from the keychain', async (_state, damage) => {
    await world.service.editing.rename(id, 'Renamed');
    const token = await world.accessToken(id);
    const damaged = damage(readFileSync(settingsPath, 'utf8'));
    if (damaged === null) rmSync(settingsPath);
    else writeFileSync(settingsPath, damaged);
    await world.restart();
    expect(world.service.alerts.notice).toContain('rebuilt from the keychain (1 token)');
    expect(copies()).toEqual(damaged === null ? [] : [damaged]);
    expect(world.record(id)).toMatchObject({ name: 'Renamed', scopes: ['ZohoCRM.org.READ'] });
    expect(await world.accessToken(id)).toBe(token);
    await refresh();
  });

  test('a rebuild that a locked keychain put off is not forgotten, even if settings are saved meanwhile', async () => {
    rmSync(settingsPath);
    const unlock = world.fail(/Password|Credentials/);
    await world.restart();
    expect(await problemOf(world.service.ready())).toMatchObject({ code: 'keychain_unavailable' });
    world.service.settingsFile.commit({ preferences: { commandLine: true } });
    unlock();
    await world.restart();
    expect(world.names()).toEqual(['CRM']);
  });

  test('items whose prompt was denied are counted, not asked for again in this run, and found at the next start', async () => {
    await world.add({ name: 'Denied' });
    const [account, item] = [...world.items].find(([, text]) => text.includes('Denied'));
    // As macOS lists such an item.
    world.items.delete(account);
    world.items.set('', '');
    rmSync(settingsPath);
    await world.restart();
    await world.service.ready();
    expect([world.names(), world.service.alerts.notice]).toEqual([
      ['CRM'],
      expect.stringContaining('refused to show 1 item'),
    ]);
    world.fail(/findCredentials/);
    await world.service.ready();
    world.intercept = () => {};
    world.items.delete('');
    world.items.set(account, item);
    await world.restart();
    expect([world.names(), world.service.settingsFile.settings.rebuild]).toEqual([['CRM', 'Denied'], null]);
  });

  test('from a newer version is left untouched', async () => {
    const newer = '{"format":99,"vaults":[]}';
    writeFileSync(settingsPath, newer);
    await world.restart();
    expect([world.service.alerts.blocked.code, (await problemOf(world.add())).code]).toEqual([
      'newer_format',
      'newer_format',
    ]);
    await world.service.stop();
    expect([readFileSync(settingsPath, 'utf8'), copies()]).toEqual([newer, []]);
  });

  test('that cannot be read is not taken for a missing one', async () => {
    rmSync(settingsPath);
    mkdirSync(settingsPath);
    await world.restart();
    expect(world.service.alerts.blocked.message).toContain('Could not read');
  });

  test('a damaged recent.json costs only recent history', async () => {
    await refresh();
    writeFileSync(join(world.directory, 'recent.json'), '{"revi');
    await world.restart();
    await refresh();
    expect(world.names()).toEqual(['CRM']);
  });

  test.each([
    ['ENOSPC', 'the disk is full'],
    ['EROFS', 'the disk is read-only'],
  ])('%s gets a clear error before a code is spent, and saved tokens keep working', async (code, reason) => {
    const mend = world.fail(/^write/, diskError('write', settingsPath, Object.assign(new Error(), { code })));
    expect((await problemOf(world.add({ name: 'B' }))).message).toContain(reason);
    expect(simulator.requests).toHaveLength(1);
    await refresh();
    expect(world.service.alerts.disk.message).toContain(reason);
    mend();
    await world.service.retryStorage();
    await world.restart();
    expect(world.record(id).renewedAt).toHaveLength(1);
  });

  test('holds at most 5,000 tokens', async () => {
    world.service.settingsFile.commit({
      tokens: Array.from({ length: 4999 }, (_, number) =>
        blankRecord({ ...world.record(id), id: `${number}`, name: `${number}` }),
      ),
    });
    expect((await problemOf(world.add({ name: 'B' }))).message).toContain('5,000');
  });
});

// The fixture is never regenerated: every later version must open it as it is.
test('a format 1 profile opens whole', async () => {
  const fixture = 'tests/fixtures/format-1';
  cpSync(fixture, world.directory, { recursive: true });
  world.items = new Map(Object.entries(JSON.parse(readFileSync(`${fixture}/keychain.json`, 'utf8'))));
  const { settingsFile, alerts } = await world.restart();
  expect([alerts.notice, settingsFile.settings.preferences]).toEqual([
    null,
    {
      clipboardSeconds: 30,
      commandLine: true,
      keepRunning: false,
      startAtLogin: false,
      lockOnSleep: false,
      lockOnScreenLock: false,
      lockIdleMinutes: 0,
    },
  ]);
  expect(settingsFile.tokens.map(({ organizations }) => organizations)).toEqual([[], [], []]);
  expect(settingsFile.tokens).toMatchObject([
    {
      name: 'Sales',
      region: 'eu',
      environment: 'sandbox',
      renewal: 'refresh-token',
      keepFresh: true,
      scopes: ['ZohoCRM.org.READ'],
      renewedAt: [1_800_000_000_000],
      history: [{ event: 'refreshed' }, { event: 'added' }],
    },
    { name: 'Robot', renewal: 'client-credentials', orgId: 'ZohoCRM.7001234567' },
    { name: 'One hour', renewal: 'none' },
  ]);
  const client = simulator.zoho.addClient('eu', { clientId: '1000.FIXTURE', clientSecret: 'fixture-secret' });
  simulator.zoho.makeRefreshToken(client, { value: 'fixture-refresh' });
  const [sales, robot, oneHour] = settingsFile.tokens;
  expect(await world.accessToken(oneHour.id)).toBe('fixture-access');
  for (const token of [sales, robot]) {
    expect(
      await apiVerdict(simulator, await world.accessToken(token.id, { refresh: true }), { host: 'www.zohoapis.eu' }),
    ).toBe('accepted');
  }
});
