import { Copy } from 'lucide-preact';
import { organizationLabel, testEnvironmentOf, type TokenView } from '../../core/tokens';
import { DATA_CENTERS } from '../../core/zoho/regions';
import { summarizeScopes } from '../../core/scopes/summary';
import { countdown } from '../../core/text/time';
import { copyToken } from '../actions';
import { selected } from '../state';
import { Button } from '../ui/Button';
import { LifeBar, StatusLabel, useLife } from '../ui/token-status';

export const ROW_HEIGHT = 80;

function RowLife({ token }: { token: TokenView }) {
  const life = useLife(token);
  return (
    <span class="row-life">
      <StatusLabel life={life} />
      {life.left > 0 && <LifeBar life={life} />}
      {life.left > 0 && <span class="figures">{countdown(life.left)}</span>}
      {life.tone === 'idle' && token.renewal !== 'none' && <span>renews when used</span>}
    </span>
  );
}

export function TokenRow({
  token,
  position,
  count,
  current,
}: {
  token: TokenView;
  position: number;
  count: number;
  current: boolean;
}) {
  // Only the selected row is a tab stop; the arrow keys move between rows.
  const tabIndex = current ? 0 : -1;
  const organization = organizationLabel(token);
  const testEnvironment = testEnvironmentOf(token);
  function copy() {
    selected.set(token);
    void copyToken(token);
  }
  return (
    <li
      class={current ? 'row current' : 'row'}
      style={{ top: `${position * ROW_HEIGHT}px` }}
      aria-posinset={position + 1}
      aria-setsize={count}
    >
      <button
        type="button"
        class="row-main"
        aria-current={current}
        tabIndex={tabIndex}
        onClick={() => selected.set(token)}
      >
        <span class="row-title">
          <span class="clip">{token.name}</span>
          <span class="tag" title={DATA_CENTERS[token.region].place}>
            {token.region.toUpperCase()}
          </span>
          {testEnvironment && <span class="tag warn">{testEnvironment}</span>}
        </span>
        <span class="clip muted">
          {organization && (
            <>
              <span class="organization">{organization}</span> ·{' '}
            </>
          )}
          {token.renewal === 'none' && 'Not renewable · '}
          {summarizeScopes(token.scopes)}
        </span>
        <RowLife token={token} />
      </button>
      {token.health !== 'dead' && (
        <Button icon={Copy} label={`Copy ${token.name}`} tabIndex={tabIndex} onClick={copy} />
      )}
    </li>
  );
}
