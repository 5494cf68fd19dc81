import { Pencil } from 'lucide-preact';
import { useLayoutEffect } from 'preact/hooks';
import type { ErrorCode } from '../../core/errors';
import { organizationLabel, testEnvironmentOf, type TokenView } from '../../core/model';
import { LoansSection } from '../loans/LoansSection';
import { ScopesSection } from '../scopes/ScopesSection';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { AccessCard } from './AccessCard';
import { Connection } from './Connection';
import { History } from './History';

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

export function TokenDetail({ token }: { token: TokenView }) {
  // Each token gets a view of its own, which starts at the top.
  useLayoutEffect(() => document.querySelector('main')?.scrollTo(0, 0), []);
  const [organization, testEnvironment] = [organizationLabel(token), testEnvironmentOf(token)];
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
      {(organization || testEnvironment) && (
        <p class="cluster whose">
          {organization}
          {testEnvironment && <span class="tag warn">{testEnvironment}</span>}
        </p>
      )}
      <TokenProblem token={token} />
      <AccessCard token={token} />
      <ScopesSection token={token} />
      <LoansSection token={token} />
      <Connection token={token} />
      <History token={token} />
    </article>
  );
}
