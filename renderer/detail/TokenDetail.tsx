import { Pencil } from 'lucide-preact';
import { useLayoutEffect } from 'preact/hooks';
import { TABS, type Tab } from '../../core/contracts/menu';
import type { ErrorCode } from '../../core/errors';
import { organizationLabel, testEnvironmentOf, type TokenView } from '../../core/tokens';
import { DecisionNotice } from '../add/CompareDialog';
import { LoansSection } from '../loans/LoansSection';
import { ScopesSection } from '../scopes/ScopesSection';
import { appState, dialog, showTab, tab } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { Tabs } from '../ui/Tabs';
import { AccessCard } from './AccessCard';
import { Connection } from './Connection';
import { TokenActivity } from './TokenActivity';

const LABELS = { reconnect: 'Enter a new grant code', secret: 'Update client secret', move: 'Find my data center' };
const REMEDIES: Partial<Record<ErrorCode, (keyof typeof LABELS)[]>> = {
  token_dead: ['reconnect'],
  secret_missing: ['reconnect'],
  invalid_client_secret: ['secret'],
  invalid_client: ['move', 'secret'],
};

function TokenProblem({ token }: { token: TokenView }) {
  const kinds = token.problem ? REMEDIES[token.problem.code] : undefined;
  return (
    <ProblemBox
      problem={token.problem}
      tone={kinds ? 'bad' : 'warn'}
      actions={kinds?.map((kind) => (
        <Button key={kind} onClick={() => dialog.set({ kind, token })}>
          {LABELS[kind]}
        </Button>
      ))}
    />
  );
}

const PANELS = { scopes: ScopesSection, loans: LoansSection, activity: TokenActivity, connection: Connection };

function Parts({ token }: { token: TokenView }) {
  const current = useStore(tab);
  const running = useStore(appState).loans.filter(({ tokenId, state }) => tokenId === token.id && state !== 'ended');
  const Panel = PANELS[current];
  const title = (name: Tab) => (
    <>
      {TABS[name]} {name === 'loans' && running.length > 0 && <span class="tag">{running.length}</span>}
    </>
  );
  return (
    <Tabs
      label="About this token"
      tabs={(Object.keys(TABS) as Tab[]).map((name) => [name, title(name)])}
      current={current}
      onChange={showTab}
    >
      <Panel token={token} />
    </Tabs>
  );
}

export function TokenDetail({ token }: { token: TokenView }) {
  // Each token gets a view of its own, which starts at the top.
  useLayoutEffect(() => document.querySelector('main')?.scrollTo(0, 0), []);
  const organization = organizationLabel(token);
  const testEnvironment = testEnvironmentOf(token);
  const opener = (kind: 'rename' | 'reconnect' | 'revoke' | 'remove') => () => dialog.set({ kind, token });
  return (
    <article class="detail">
      <header class="detail-head">
        <div class="detail-title">
          <h1>{token.name}</h1>
          <Button icon={Pencil} label="Rename" onClick={opener('rename')} />
        </div>
        <div class="toolbar">
          <Button look="quiet" onClick={opener('reconnect')}>
            Reconnect
          </Button>
          <Button look="quiet" onClick={opener('remove')}>
            Remove
          </Button>
          <Button look="quiet" onClick={opener('revoke')}>
            Revoke
          </Button>
        </div>
      </header>
      {((organization && organization !== token.name) || testEnvironment) && (
        <p class="cluster whose">
          {organization !== token.name && organization}
          {testEnvironment && <span class="tag warn">{testEnvironment}</span>}
        </p>
      )}
      <DecisionNotice token={token} />
      <TokenProblem token={token} />
      <AccessCard token={token} />
      <Parts token={token} />
    </article>
  );
}
