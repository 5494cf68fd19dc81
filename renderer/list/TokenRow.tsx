import { Copy } from 'lucide-preact';
import { organizationLabel, testEnvironmentOf, type TokenView } from '../../core/tokens';
import { DATA_CENTERS } from '../../core/zoho/regions';
import { summarizeScopes } from '../../core/scopes/summary';
import { countdown } from '../../core/text/time';
import { copyToken } from '../actions';
import { Button } from '../ui/Button';
import { LongName } from '../ui/LongName';
import { LifeBar, StatusLabel, useLife } from '../ui/token-status';
import { selectOnly, selectRangeTo, toggle } from './selection';

export const ROW_HEIGHT = 80;

function RowLife({ token }: { token: TokenView }) {
  const life = useLife(token);
  return (
    <span class="row-life">
      <StatusLabel life={life} />
      {life.left > 0 && <LifeBar life={life} />}
      {life.left > 0 && <span class="figures">{countdown(life.left)}</span>}
      {life.isReady && <span>refreshes when used</span>}
    </span>
  );
}

interface Props {
  token: TokenView;
  position: number;
  count: number;
  current: boolean;
  /** Set only while tokens are being selected together. */
  isMarked: boolean | undefined;
  /** The tools that it is lent to. */
  tools: string[];
  onContextMenu: (event: MouseEvent) => void;
}

export function TokenRow({ token, position, count, current, isMarked, tools, onContextMenu }: Props) {
  // Only the selected row is a tab stop; the arrow keys move between rows.
  const tabIndex = current ? 0 : -1;
  const organization = organizationLabel(token);
  const testEnvironment = testEnvironmentOf(token);
  function copy() {
    selectOnly(token);
    void copyToken(token);
  }
  function select({ shiftKey, ctrlKey, metaKey }: MouseEvent) {
    if (shiftKey) selectRangeTo(token);
    else if (ctrlKey || metaKey) toggle(token);
    else selectOnly(token);
  }
  return (
    <li
      class={['row', current && 'current', isMarked && 'marked'].filter(Boolean).join(' ')}
      onContextMenu={onContextMenu}
      style={{ top: `${position * ROW_HEIGHT}px` }}
      aria-posinset={position + 1}
      aria-setsize={count}
    >
      <button
        type="button"
        class="row-main"
        aria-current={current}
        aria-pressed={isMarked}
        tabIndex={tabIndex}
        onClick={select}
      >
        <span class="row-title">
          <LongName name={token.name} />
          <span class="tag" title={DATA_CENTERS[token.region].place}>
            {token.region.toUpperCase()}
          </span>
          {testEnvironment && <span class="tag warn">{testEnvironment}</span>}
          {tools.length > 0 && (
            <span class="tag info" title={`Lent to ${tools.join(', ')}`}>
              Lent
            </span>
          )}
        </span>
        <span class="clip muted">
          {organization && organization !== token.name && (
            <>
              <span class="organization">{organization}</span> ·{' '}
            </>
          )}
          {token.renewal === 'none' && 'No refresh token · '}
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
