import type { ErrorCode } from '../../core/errors';
import type { Cause, ChosenToken } from '../../core/explain/types';
import { statusOf, type TokenView } from '../../core/tokens';
import { addScopes, copyScopes, copyToken } from '../actions';
import { runTest } from '../detail/test-run';
import { closeDialog, dialog, showToken } from '../state';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';

type Remedy = [label: string, run: () => void];

export const asChosen = (token: TokenView): ChosenToken => ({
  ...token,
  status: statusOf(token, Date.now()),
  renewable: token.renewal !== 'none',
});

function onItsPage(token: TokenView, act: () => Promise<void>): void {
  closeDialog();
  showToken(token.id);
  void act();
}

function remedyFor({ code, missingScopes }: Cause, token: TokenView | undefined): Remedy | undefined {
  if (!token) return missingScopes && ['Copy the scopes', () => copyScopes(missingScopes)];
  if (missingScopes) return ['Add the missing scopes…', () => addScopes(token, missingScopes)];
  const reconnect: Remedy = ['Reconnect…', () => dialog.set({ kind: 'reconnect', token })];
  const test = () => onItsPage(token, () => runTest(token.id));
  const remedies: Partial<Record<ErrorCode, Remedy>> = {
    access_token_refused: ['Copy a live access token', () => onItsPage(token, () => copyToken(token))],
    wrong_host: ['Copy a curl command with the right host', () => onItsPage(token, () => copyToken(token, 'curl'))],
    organization_needed: ['Choose the organization', test],
    token_dead: token.health === 'dead' ? reconnect : ['Test this token', test],
    not_renewable: token.renewal === 'none' ? reconnect : undefined,
    invalid_client_secret: ['Update client secret…', () => dialog.set({ kind: 'secret', token })],
  };
  return remedies[code];
}

/** Each with the action that mends it, if the token is known. */
export function Causes({ causes, token }: { causes: Cause[]; token: TokenView | undefined }) {
  return (
    <ol class="stack close" aria-label="Causes, likeliest first">
      {causes.map((cause, position) => {
        const [label, run] = remedyFor(cause, token) ?? [];
        const tags = [
          causes.length > 1 && (position === 0 ? 'Most likely' : 'Also possible'),
          cause.product && `Zoho ${cause.product}`,
        ];
        return (
          <li key={cause.code}>
            <Callout
              tone={position === 0 ? 'warn' : 'info'}
              title={cause.message}
              actions={label && <Button onClick={run}>{label}</Button>}
            >
              <p>{cause.next}</p>
              <p class="hint">
                {tags.filter(Boolean).map((tag) => `${tag} · `)}
                <code>{cause.code}</code>
              </p>
            </Callout>
          </li>
        );
      })}
    </ol>
  );
}
