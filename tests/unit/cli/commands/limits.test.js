// The refusals alone. tests/soak/limits.spec.js runs the same inputs at full size, under a cap on memory and time.
import { expect, test } from 'vitest';
import { awkwardInputs, dryRun, numbered, OVER_A_LIMIT } from '../../../support/oversized';
import { ztm } from '../../../support/ztm';

test.each(OVER_A_LIMIT)('refuses past "%s" (%#)', async (limit, args, input) => {
  expect(await ztm(null, args, { input })).toMatchObject({ code: 1, stderr: expect.stringContaining(limit) });
});

test.each(awkwardInputs(32 * 1024))('a text of %s ends in a plain refusal', async (_name, input) => {
  expect(await ztm(null, dryRun, { input })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/\[(unreadable|limit)\]/),
  });
});

test('2,000 scopes, the most allowed, are checked and minimized', async () => {
  const list = numbered(2000, (number) => `ZohoCRM.settings.name${number}.READ`);
  expect((await ztm(null, ['scopes', 'check', list])).code).toBe(0);
  const covered = `${list.slice(list.indexOf('\n'))},ZohoCRM.settings.ALL`;
  expect((await ztm(null, ['scopes', 'minimize', covered])).stdout).toBe('ZohoCRM.settings.ALL\n');
});
