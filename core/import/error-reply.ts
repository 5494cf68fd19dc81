// A pasted error holds no token, but the person who pasted it wants to know what it means.
import type { Cause } from '../explain/types';
import { leavesOf, squash, type Branch } from './tree';

/** More than this is a list of records rather than an error. */
const MOST_CODES = 20;

export async function causesIn(text: string): Promise<Cause[]> {
  const { explain } = await import('../explain/explain');
  return explain(text).filter(({ code }) => code !== 'not_renewable');
}

/** Whether it has the shape of any API's error: a code, and words about it. */
export function isErrorReply(root: Branch): boolean {
  const leaves = [...leavesOf(root)].map(({ name, value }) => ({ key: squash(name), value }));
  const codes = leaves.filter(
    ({ key, value }) => /^(error|errorcode|code|summary|title|cause)$/.test(key) && value.length < 60,
  );
  const hasWords = leaves.some(
    ({ key, value }) =>
      /^(error|errorcode|errordescription|message|description)$/.test(key) ||
      (key === 'status' && /^(error|failure)$/i.test(value)),
  );
  return codes.length > 0 && codes.length <= MOST_CODES && hasWords;
}
