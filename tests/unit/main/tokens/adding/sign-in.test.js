import { once } from 'node:events';
import { createServer } from 'node:net';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { ORG_ID } from '../../../../../simulator/index';
import { MINUTE, problemOf, World } from '../../../../support/world';
import {
  addSignInClient,
  altered,
  answer,
  apiVerdict,
  decide,
  freePort,
  secretsSentTo,
} from '../../../../support/zoho';

let world, simulator, zoho, quirks;
beforeEach(async () => {
  ({ simulator } = world = await World.create());
  ({ zoho, quirks } = simulator);
  world.openBrowser = decide;
});
afterEach(() => world.destroy());

const start = (client, grant = {}, fields = {}) => {
  const kind = client.type === 'server' ? 'browser' : client.type;
  const request = {
    scopes: 'ZohoCRM.org.READ',
    grant: { kind, redirectUri: client.redirectUri, orgId: '', ...grant },
    ...fields,
  };
  return world.service.adding.add(world.form(request, client));
};
const asked = (question) => vi.waitFor(() => expect(world.service.signIns.view.question).toMatchObject(question));
const seen = (ending) => simulator.requests.filter(({ path }) => path.endsWith(ending));
const works = async ({ id, region }) =>
  apiVerdict(simulator, await world.accessToken(id, { refresh: true }), {
    host: region === 'eu' ? 'www.zohoapis.eu' : undefined,
  });

describe('browser sign-in', () => {
  let client;
  beforeEach(
    async () =>
      (client = simulator.zoho.addClient('eu', { redirectUri: `http://localhost:${await freePort()}/callback` })),
  );
  const signIn = (redirectUri = client.redirectUri) => start({ ...client, type: 'server', redirectUri });
  const redirectOf = async (url) =>
    new URL((await fetch(`${url}&decision=accept`, { redirect: 'manual' })).headers.get('location'));

  test('ignores a redirect with the wrong state, takes the right one, and stops listening', async () => {
    world.openBrowser = async (url) => {
      expect((await fetch(`${client.redirectUri}?code=forged&state=guess`)).status).toBe(400);
      await fetch(await redirectOf(url));
    };
    expect(await signIn()).toMatchObject({ renewal: 'refresh-token', region: 'eu' });
    await expect(fetch(client.redirectUri)).rejects.toThrow();
  });

  test.each([
    ['consent_denied', (url) => fetch(`${url}&decision=reject`)],
    ['cancelled', () => world.service.signIns.cancel()],
    ['locked', () => world.service.lock()],
    ['consent_timeout', () => world.pass(5 * MINUTE)],
    ['no_browser', () => Promise.reject(new Error())],
    [
      'unknown_server',
      async (url) => {
        const redirect = await redirectOf(url);
        redirect.searchParams.set('accounts-server', 'https://accounts.zoho.ca');
        await fetch(redirect);
      },
    ],
  ])('%s sends no secret and frees the port', async (code, browser) => {
    world.openBrowser = browser;
    expect(await problemOf(signIn())).toMatchObject({ code });
    expect(world.service.alerts.notice?.includes('Locking the app ended the sign-in') ?? false).toBe(code === 'locked');
    expect(simulator.requests.filter(({ method }) => method === 'POST')).toEqual([]);
    await expect(fetch(client.redirectUri)).rejects.toThrow();
  });

  test('the eleventh consent, and Zoho’s own data center, are named for what they are', async () => {
    for (let count = 0; count < 10; count++) zoho.takeConsent(client);
    expect((await problemOf(signIn())).message).toMatch(/declined, or .* 10 codes in 10 minutes/);
    await world.pass(10 * MINUTE);
    quirks.userLocation = 'inec';
    expect((await problemOf(signIn())).message).toContain('not a data center that this app knows');
  });

  test('a busy port, or an address elsewhere, is refused before the browser opens', async () => {
    const squatter = createServer().listen(Number(new URL(client.redirectUri).port), '127.0.0.1');
    await once(squatter, 'listening');
    expect(await problemOf(signIn())).toMatchObject({ code: 'port_busy' });
    squatter.close();
    expect(await problemOf(signIn('http://example.com/callback'))).toMatchObject({ field: 'redirectUri' });
  });
});

describe.each(['server', 'mobile', 'org'])('a %s client', (type) => {
  test('signs in, and is saved with its type', async () => {
    quirks.checksAnyChallenge = true;
    const client = await addSignInClient(simulator, type);
    expect(await works(await start(client))).toBe('accepted');
    await world.restart();
    expect(world.service.settings.clients).toEqual([
      { region: 'us', clientId: client.clientId, redirectUri: client.redirectUri, type },
    ]);
  });

  test('has its tokens held if the keychain fails after the consent, and opens no browser if before', async () => {
    const client = await addSignInClient(simulator, type);
    let mend = world.fail(/setPassword/);
    expect([(await problemOf(start(client))).code, simulator.requests]).toEqual(['keychain_unavailable', []]);
    mend();
    world.openBrowser = (url) => ((mend = world.fail(/Password/)), decide(url));
    expect(await problemOf(start(client))).toMatchObject({ code: 'tokens_held' });
    mend();
    expect(await works(await world.service.adding.saveAgain(world.service.alerts.unsaved[0].id))).toBe('accepted');
  });
});

test.each(['server', 'device'])(
  'a %s sign-in that is canceled while the keychain is slow never starts',
  async (type) => {
    const client = await addSignInClient(simulator, type);
    await world.add({ grant: { kind: 'refresh-token', refreshToken: zoho.makeRefreshToken(client) } }, {}, client);
    world.intercept = (step) => step === 'getPassword' && world.service.signIns.cancel();
    expect([(await problemOf(start(client, {}, { name: 'Second' }))).code, simulator.requests.length]).toEqual([
      'cancelled',
      1,
    ]);
  },
);

test('PKCE sends a hash to the browser, and the verifier with the secret only to the exchange', async () => {
  const client = await addSignInClient(simulator, 'mobile');
  for (const name of ['A', 'B']) await start(client, {}, { name });
  const [consents, exchanges] = [seen('/auth'), seen('/token')];
  const verifiers = exchanges.map(({ params }) => params.get('code_verifier'));
  expect([consents[0].params.get('code_challenge_method'), new Set(verifiers).size]).toEqual(['S256', 2]);
  expect(
    consents.filter(({ target }) => [...verifiers, client.clientSecret].some((secret) => target.includes(secret))),
  ).toEqual([]);
});

test('an ORG client names its organization, keeps to one product, and works without a user', async () => {
  const client = await addSignInClient(simulator, 'org');
  expect(await problemOf(start(client, {}, { scopes: 'ZohoCRM.org.READ,Desk.basic.READ' }))).toMatchObject({
    field: 'scopes',
  });
  const { id } = await start(
    client,
    { orgId: ORG_ID },
    { scopes: 'ZohoCRM.org.READ,ZohoCRM.users.READ,AaaServer.profile.READ' },
  );
  expect(await world.service.tester.test(id)).toEqual([
    { product: 'crm', verdict: 'working', organizations: expect.any(Array) },
  ]);
  const sandbox = await start(client, { orgId: '55' }, { name: 'Pay', scopes: 'ZohoPaySandbox.payments.READ' });
  expect(sandbox.organizations).toEqual([{ product: 'payments', id: '55', name: '', sandbox: true }]);
  expect(seen('/org/auth').map(({ params }) => params.get('soid'))).toEqual([`ZohoCRM.${ORG_ID}`, 'zohopaysandbox.55']);
});

describe('a user in another data center', () => {
  let client, there;
  beforeEach(async () => {
    client = await addSignInClient(simulator, 'server');
    there = zoho.enableIn('eu', client);
    quirks.userLocation = 'eu';
  });

  test('is told of the two data centers, and offered Reconnect, if adding scopes fails', async () => {
    const adding = start(client);
    await asked({ region: 'eu' });
    world.service.signIns.answer(there.clientSecret);
    const { id } = await adding;
    world.openBrowser = () => world.pass(5 * MINUTE);
    const request = { id, scopes: 'ZohoCRM.users.READ', redirectUri: client.redirectUri };
    expect(await problemOf(world.service.adding.addScopes(request))).toMatchObject({
      code: 'consent_timeout',
      message: expect.stringMatching(/in Europe.*registered in United States/),
      next: expect.stringContaining('Reconnect'),
    });
  });

  test('is asked for its secret once, and the next sign-in starts at home with none typed', async () => {
    const adding = start(client);
    await asked({ region: 'eu', typedFor: 'us', refused: false });
    expect(seen('/token')).toEqual([]);
    world.service.signIns.answer(there.clientSecret);
    expect(await works(await adding)).toBe('accepted');
    await world.restart();
    for (const region of ['us', 'eu']) await start(client, {}, { name: region, region, clientSecret: '' });
    expect(seen('/auth').map(({ host }) => host)).toEqual(Array(3).fill('accounts.zoho.com'));
    expect([secretsSentTo(simulator, 'accounts.zoho.eu'), secretsSentTo(simulator, 'accounts.zoho.com')]).toEqual([
      [there.clientSecret],
      [],
    ]);
  });

  test.each(['invalid_client', 'invalid_client_secret'])(
    'keeps the consent when the same secret gets %s',
    async (error) => {
      quirks.foreignSecretError = error;
      const adding = start(client);
      await asked({ refused: false });
      world.service.signIns.answer(null);
      await asked({ refused: true });
      expect(() => world.service.signIns.answer(' ')).toThrow('missing');
      world.service.signIns.answer(there.clientSecret);
      expect([await works(await adding), seen('/auth').length]).toEqual(['accepted', 1]);
      const code = zoho.makeCode(there);
      const problem = await problemOf(
        world.add({ name: 'Typed', region: 'eu', grant: { kind: 'grant-code', code } }, {}, client),
      );
      expect(problem).toMatchObject({ code: error, message: expect.stringContaining('another data center’s') });
    },
  );

  test('consents once more, with the secret kept, if the code ran out meanwhile', async () => {
    const adding = start(client);
    await asked({ region: 'eu' });
    await world.pass(3 * MINUTE);
    world.service.signIns.answer(there.clientSecret);
    expect([await works(await adding), seen('/auth').length]).toEqual(['accepted', 2]);
  });

  test.each([
    ['cancelled', () => world.service.signIns.cancel()],
    ['consent_timeout', () => world.pass(10 * MINUTE)],
  ])('can leave the question as %s', async (code, leave) => {
    const problem = problemOf(start(client));
    await asked({ region: 'eu' });
    await leave();
    expect([(await problem).code, world.service.signIns.view, seen('/token'), world.items.size]).toEqual([
      code,
      null,
      [],
      0,
    ]);
  });
});

describe('the device flow', () => {
  let client, polledAt;
  beforeEach(async () => {
    client = await addSignInClient(simulator, 'device');
    polledAt = [];
  });
  const accept = () => world.service.signIns.openPage();
  const enterCode = (decision) =>
    decide(
      `${simulator.url}/accounts.zoho.com/oauth/v3/device?user_code=${world.service.signIns.view.device.userCode}`,
      decision,
    );

  /** Moves the clock from poll to poll until the sign-in ends. `steps[n]` runs after n polls. */
  async function run(steps = {}) {
    let outcome;
    start(client).then(
      (token) => (outcome = token),
      (error) => (outcome = error.problem),
    );
    const nextPoll = () =>
      [...world.timers].find(({ due }) => due - world.elapsed >= 5000 && due - world.elapsed <= MINUTE);
    for (;;) {
      await vi.waitUntil(() => outcome ?? nextPoll() ?? world.service.signIns.view?.question, { interval: 2 });
      if (outcome) return outcome;
      if (world.service.signIns.view.question) {
        steps.question(world.service.signIns.view.question);
        await new Promise(setImmediate);
        continue;
      }
      await steps[polledAt.length]?.();
      await world.pass((nextPoll()?.due ?? world.elapsed) - world.elapsed);
      polledAt.push(world.elapsed / 1000);
    }
  }

  test.each([
    [{}, [5, 10, 15]],
    [{ deviceTimesIn: 'seconds', deviceErrorStatus: 400 }, [5, 10, 15]],
    [{ deviceExtras: false, devicePaceMs: 30_000 }, [5, 10, 40]],
  ])('with %o polls at %o seconds', async (variation, times) => {
    Object.assign(quirks, variation);
    const token = await run({ 2: enterCode });
    expect([polledAt, token.renewal, await works(token)]).toEqual([times, 'refresh-token', 'accepted']);
    expect(seen('/device/code')[0].params.has('client_secret')).toBe(false);
  });

  test('follows the user to another data center, with that one’s secret', async () => {
    const there = zoho.enableIn('eu', client);
    quirks.userLocation = 'eu';
    const token = await run({ 0: accept, question: () => world.service.signIns.answer(there.clientSecret) });
    expect([token.region, await works(token), secretsSentTo(simulator, 'accounts.zoho.eu')]).toEqual([
      'eu',
      'accepted',
      [there.clientSecret],
    ]);
  });

  test('outlasts trouble on the way, and a keychain that fails at the end', async () => {
    const trouble = () => simulator.faults.push(answer(503, ''), (response) => response.destroy(), answer(429, ''));
    let mend;
    const outcome = await run({ 0: () => enterCode().then(trouble), 3: () => void (mend = world.fail(/Password/)) });
    expect([outcome.code, polledAt]).toEqual(['tokens_held', [5, 10, 15, 45]]);
    mend();
    expect(await works(await world.service.adding.saveAgain(world.service.alerts.unsaved[0].id))).toBe('accepted');
  });

  test.each([
    ['consent_denied', { 0: () => enterCode('reject') }],
    ['cancelled', { 1: () => world.service.signIns.cancel() }],
    ['consent_timeout', {}],
    ['unknown_server', { 0: () => ((quirks.userLocation = 'inec'), accept()) }],
  ])('can end as %s, and then stops polling', async (code, steps) => {
    expect(await run(steps)).toMatchObject({ code });
    const polls = seen('/device/token').length;
    await world.pass(10 * MINUTE);
    expect([seen('/device/token').length, world.service.signIns.view, world.names()]).toEqual([polls, null, []]);
  });

  test.each([
    'https://accounts.zoho.ca/device',
    'http://accounts.zoho.com/device',
    'https://accounts.zoho.com@example.com/',
    'file:///etc/passwd',
  ])('does not open %s', async (url) => {
    world.openBrowser = vi.fn();
    simulator.faults.push(altered({ verification_url: url, verification_uri_complete: url }));
    await run({ 0: accept, 1: () => world.service.signIns.cancel() });
    expect(world.openBrowser).not.toHaveBeenCalled();
  });

  test('names the client’s type when Zoho does not know it', async () => {
    expect((await problemOf(start({ ...world.client, type: 'device' }))).message).toContain('Non-browser');
  });
});
