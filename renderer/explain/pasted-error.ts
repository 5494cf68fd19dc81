// The text that Explain an error opens with. It may hold a secret, so it is handed over once and is not kept in the state.
import { explain } from '../../core/explain/explain';
import { USUAL_SECRETS } from '../../core/import/interpret/shapes';
import { LIMITS } from '../../core/limits';
import { dialog } from '../state';

const ERROR_REPLY = /["“](error|code|errorCode)\\?["”]\s?:\s?\\?["“{\d]/;

let waitingText = '';

export function openExplain(text: string, tokenId?: string): void {
  waitingText = text;
  dialog.set({ kind: 'explain', tokenId });
}

export function takeWaitingText(): string {
  const text = waitingText;
  waitingText = '';
  return text;
}

/** Credentials go to Import, even in a script that names error codes, unless an error reply came with them. */
export function isPastedError(text: string): boolean {
  if (new Blob([text]).size > LIMITS.inputBytes) return false;
  const hasCredentials = text.match(USUAL_SECRETS) !== null;
  const causes = explain(text).filter(({ code }) => !hasCredentials || code !== 'not_renewable');
  return causes.length > 0 && (!hasCredentials || ERROR_REPLY.test(text));
}
