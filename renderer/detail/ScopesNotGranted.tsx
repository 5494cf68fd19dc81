import { scopesLacking } from '../../core/scopes/granted';
import { listSome } from '../../core/text/clean';
import type { TokenView } from '../../core/tokens';
import { addScopes } from '../actions';
import { scopesNotGranted } from '../add/just-added';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';

const SCOPES_NAMED = 5;

export function ScopesNotGranted({ token }: { token: TokenView }) {
  const entered = useStore(scopesNotGranted);
  const lacking = entered?.tokenId === token.id ? scopesLacking(token.scopes, entered.scopes) : [];
  if (lacking.length === 0) return null;
  return (
    <Callout
      tone="warn"
      title={`The grant lacks ${listSome(lacking, SCOPES_NAMED)}.`}
      actions={<Button onClick={() => addScopes(token, lacking)}>Add the missing scopes…</Button>}
      onClose={() => scopesNotGranted.set(null)}
    >
      A token has only the scopes that its code was generated with, whatever the form said.
    </Callout>
  );
}
