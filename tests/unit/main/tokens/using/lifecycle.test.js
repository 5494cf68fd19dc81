import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { AppError } from '../../../../../core/errors';
import { WINDOW } from '../../../../../main/tokens/service';
import { MINUTE, problemOf, World } from '../../../../support/world';
import { altered, answer, apiVerdict, refreshesSeen } from '../../../../support/zoho';

let world, simulator, id;
beforeEach(async () => {
  ({ simulator } = world = await World.create());
  ({ id } = await world.add());
});
afterEach(() => world.destroy());
const refresh = () => world.service.editing.refresh(id);

describe('handing out', () => {
  test('a live token is reused, even after a restart, until under 5 minutes remain', async () => {
    const first = await world.accessToken(id);
    await world.pass(54 * MINUTE);
    await world.restart();
    expect([await world.accessToken(id), refreshesSeen(simulator)]).toEqual([first, 0]);
    await world.pass(MINUTE + 1);
    expect(await world.accessToken(id)).not.toBe(first);
  });

  test('simultaneous callers share one refresh', async () => {
    await world.pass(61 * MINUTE);
    const tokens = await Promise.all(Array.from({ length: 50 }, () => world.accessToken(id)));
    expect([new Set(tokens).size, refreshesSeen(simulator)]).toEqual([1, 1]);
  });

  test('when Zoho is down, a token with minutes left comes with a warning, unless more time was demanded', async () => {
    await world.pass(57 * MINUTE);
    simulator.faults.push(answer(503, ''), answer(503, ''));
    expect(
      (await world.service.secretOutputs.accessToken(WINDOW, id, { format: 'token' }, (given) => given)).warning.code,
    ).toBe('zoho_unavailable');
    expect(await problemOf(world.accessToken(id, { minValidSeconds: 600 }))).toMatchObject({
      code: 'zoho_unavailable',
    });
  });

  test('a refresh keeps the refresh token, never sends scope, and stores a new refresh token if one comes', async () => {
    const original = await world.secret(id, 'refreshToken');
    simulator.faults.push(altered({ refresh_token: '' }), altered({ refresh_token: 'rotated' }));
    await refresh();
    expect(await world.secret(id, 'refreshToken')).toBe(original);
    await refresh();
    await world.restart();
    expect(await world.secret(id, 'refreshToken')).toBe('rotated');
    expect(simulator.requests.some(({ params }) => params.has('scope'))).toBe(false);
  });

  test('a regenerated client secret is stored only once Zoho accepts it', async () => {
    const old = world.client.clientSecret;
    world.client.clientSecret = 'regenerated';
    expect(await problemOf(world.service.editing.updateClientSecret(id, 'typo'))).toMatchObject({
      code: 'invalid_client_secret',
    });
    expect(await world.secret(id, 'clientSecret')).toBe(old);
    await world.service.editing.updateClientSecret(id, 'regenerated');
    await refresh();
    expect(world.record(id)).toMatchObject({ health: 'ok', lastError: null });
  });
});

describe('the quota', () => {
  test('never sends the 11th refresh, across a restart, and says how long to wait', async () => {
    for (let count = 0; count < 10; count++) {
      await refresh();
      await world.pass(10_000);
    }
    await world.restart();
    expect(await problemOf(refresh())).toMatchObject({
      code: 'quota_reached',
      retryAfterSeconds: 500,
      next: expect.stringContaining('8 min 20 s'),
    });
    const grant = { kind: 'refresh-token', refreshToken: await world.secret(id, 'refreshToken') };
    expect(await problemOf(world.add({ reconnects: id, grant }))).toMatchObject({ code: 'quota_reached' });
    await world.pass(500_000);
    await refresh();
    expect(refreshesSeen(simulator)).toBe(11);
  });

  test('refuses the 11th without reading the keychain', async () => {
    for (let count = 0; count < 10; count++) await refresh();
    await world.service.deps.keychainItems.idle();
    const steps = new Set();
    world.intercept = (step) => void steps.add(step);

    expect(await problemOf(refresh())).toMatchObject({ code: 'quota_reached' });
    steps.delete('write');
    expect([...steps]).toEqual([]);
  });

  test('waits out a throttle, across a restart, without calling the token dead', async () => {
    simulator.faults.push(answer(400, { error: 'Access Denied', error_description: '', status: 'failure' }));
    await problemOf(refresh());
    await world.pass(4 * MINUTE);
    await world.restart();
    expect(await problemOf(refresh())).toMatchObject({ code: 'throttled', retryAfterSeconds: 360 });
    expect([refreshesSeen(simulator), world.record(id).health]).toEqual([1, 'ok']);
    await world.pass(6 * MINUTE);
    await refresh();
  });

  test('does not count a request that never left', async () => {
    await simulator.stop();
    expect(await problemOf(refresh())).toMatchObject({ code: 'offline' });
    expect(world.record(id).renewedAt).toEqual([]);
  });
});

describe('keep fresh', () => {
  let reports;
  beforeEach(() => {
    reports = [];
    world.service.keepFresh.onAttention((_token, problem) => reports.push(problem.code));
    world.service.editing.setKeepFresh(id, true);
  });

  test('refreshes shortly before each expiry, and stops when turned off', async () => {
    await world.pass(53 * MINUTE);
    expect(refreshesSeen(simulator)).toBe(0);
    await world.pass(56 * MINUTE);
    expect(refreshesSeen(simulator)).toBe(2);
    world.service.editing.setKeepFresh(id, false);
    expect(world.timers.size).toBe(0);
  });

  test('backs off when offline, reports once, and catches up on waking', async () => {
    const attempts = [];
    world.intercept = (step) => {
      if (step !== 'request') return;
      attempts.push(world.elapsed / MINUTE);
      throw new AppError('offline');
    };
    await world.pass(85 * MINUTE);
    expect(attempts).toEqual([54, 54.5, 55.5, 57.5, 61.5, 69.5, 79.5]);
    expect(reports).toEqual(['offline']);

    world.intercept = () => {};
    world.service.keepFresh.wake();
    await world.pass(0);
    expect(world.record(id).expiresAt).toBe(world.trueTime + 60 * MINUTE);
  });

  test('reports a dead token once and leaves it alone', async () => {
    simulator.zoho.revoke('us', await world.secret(id, 'refreshToken'));
    await world.pass(300 * MINUTE);
    expect([reports, refreshesSeen(simulator)]).toEqual([['token_dead'], 1]);
  });
});

describe('ending a token', () => {
  const tokenItems = () => [...world.items.keys()].filter((account) => account.includes(id));

  test.each([
    ['revoke_refused', answer(400, '<html>')],
    ['revoke_refused', answer(200, { status: 'failure' })],
    ['bad_reply', answer(200, '<html>')],
    ['zoho_unavailable', answer(500, { status: 'success' })],
  ])('a revoke that ends in %s keeps the token', async (code, fault) => {
    simulator.faults.push(fault, fault);
    expect(await problemOf(world.service.editing.revoke(id))).toMatchObject({ code });
    expect([world.record(id).health, tokenItems().length]).toEqual(['ok', 2]);
  });

  test('Remove sends nothing, and the token still works at Zoho', async () => {
    const token = await world.accessToken(id);
    await world.service.editing.remove(id);
    expect([world.names(), tokenItems(), simulator.requests.length]).toEqual([[], [], 1]);
    expect(await apiVerdict(simulator, token)).toBe('accepted');
  });

  test('a client can be forgotten only when no token uses it', async () => {
    expect(await problemOf(world.service.editing.forgetClient(world.client))).toMatchObject({
      code: 'invalid_input',
    });
    await world.service.editing.revoke(id);
    await world.service.editing.forgetClient(world.client);
    expect(world.items.size).toBe(0);
  });
});
