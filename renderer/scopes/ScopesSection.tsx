import { Copy, Plus } from 'lucide-preact';
import type { TokenView } from '../../core/tokens';
import { plural } from '../../core/text/clean';
import { addScopes, copyScopes } from '../actions';
import { Button } from '../ui/Button';
import { CallChecker } from './CallChecker';
import { ScopeGrid } from './ScopeGrid';

export function ScopesSection({ token }: { token: TokenView }) {
  const { scopes, scopesConfirmed } = token;
  return (
    <>
      <div class="cluster">
        <span class="grow muted">
          {scopes.length > 0
            ? `${plural(scopes.length, 'scope')}, ${scopesConfirmed ? 'confirmed by Zoho' : 'as you entered them'}`
            : 'Not known: Zoho did not list them, and none were entered.'}
        </span>
        {scopes.length > 0 && <Button icon={Copy} label="Copy scopes" onClick={() => copyScopes(scopes)} />}
        <Button icon={Plus} onClick={() => addScopes(token)}>
          Add scopes
        </Button>
      </div>
      {scopes.length > 0 && <ScopeGrid scopes={scopes} />}
      <CallChecker token={token} />
    </>
  );
}
