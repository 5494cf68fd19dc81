import { problemFor, type Problem } from '../errors';

const ON_CLIENT_CREDENTIALS =
  ' This token is from client credentials, and a token from a Self Client’s code is reported to be allowed more.';

/** For a refusal that speaks of a scope, to a token that has the call's. Asking for that scope again would not help. */
export function refusedDespiteScope(kind: 'scope' | 'scope-or-plan', usesClientCredentials: boolean): Problem {
  const problem =
    kind === 'scope-or-plan'
      ? problemFor('no_permission', {
          message: 'The token has the scope for this call, so the plan or the user’s permission is the likely cause.',
        })
      : problemFor('scope_missing', {
          message: 'Zoho wants another scope, although the token has the one that the app knows for this call.',
          next: 'Look the call up in Zoho’s documentation, which may name a further scope. The user’s role may also matter.',
        });
  return usesClientCredentials ? { ...problem, next: problem.next + ON_CLIENT_CREDENTIALS } : problem;
}
