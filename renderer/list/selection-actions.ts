// What can be done to the selected tokens, from the context menu or from their pane.
import { toProblem, type Problem } from '../../core/errors';
import { POLICY_LABELS, type Policy } from '../../core/policies';
import { plural, quoteSome } from '../../core/text/clean';
import type { TokenView } from '../../core/tokens';
import { say } from '../actions';
import { call } from '../api';
import { dialog, toast } from '../state';

export interface Failure {
  token: TokenView;
  problem: Problem;
}

/** One token's failure does not stop the others. */
export async function changeEach(tokens: TokenView[], change: (token: TokenView) => Promise<void>): Promise<Failure[]> {
  const failures: Failure[] = [];
  for (const token of tokens)
    await change(token).catch((error: unknown) => failures.push({ token, problem: toProblem(error) }));
  return failures;
}

export const namesOf = (failures: Failure[]) => quoteSome(failures.map(({ token }) => token.name));

export async function setPolicyOf(tokens: TokenView[], policy: Policy): Promise<void> {
  const failures = await changeEach(tokens, ({ id }) => call('setPolicy', { id, policy }));
  const [first] = failures;
  if (first) toast.set({ text: `The policy was not changed for ${namesOf(failures)}`, problem: first.problem });
  else say(`${POLICY_LABELS[policy]} is now the policy of ${plural(tokens.length, 'token')}.`);
}

export const testTokens = (tokens: TokenView[]) => dialog.set({ kind: 'test-all', tokens });

export const backUpTokens = (tokens: TokenView[]) => dialog.set({ kind: 'backup', tokens });

export function removeTokens(tokens: TokenView[]): void {
  const [token, ...others] = tokens;
  if (token) dialog.set(others.length > 0 ? { kind: 'remove-several', tokens } : { kind: 'remove', token });
}
