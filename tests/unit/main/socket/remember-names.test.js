import { expect, test } from 'vitest';
import { rememberNames } from '../../../../main/socket/remember-names';

test('a name is kept for a minute, and a miss is not kept', async () => {
  const running = new Map([[1, 'first.ps1']]);
  let time = 0;
  const nameOf = rememberNames(
    async (pid) => running.get(pid) ?? null,
    () => time,
  );
  expect([await nameOf(1), await nameOf(2)]).toEqual(['first.ps1', null]);
  running.set(1, 'later.ps1').set(2, 'new.ps1');
  time = 59_999;
  expect([await nameOf(1), await nameOf(2)]).toEqual(['first.ps1', 'new.ps1']);
  time = 60_000;
  expect(await nameOf(1)).toBe('later.ps1');
});
