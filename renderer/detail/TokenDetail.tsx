import { Pencil } from 'lucide-preact';
import type { TokenView } from '../../core/model';
import { ScopesSection } from '../scopes/ScopesSection';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { AccessCard } from './AccessCard';
import { Connection } from './Connection';
import { History } from './History';

function TokenProblem({ token }: { token: TokenView }) {
  const code = token.problem?.code;
  const lostGrant = code === 'token_dead' || code === 'secret_missing' || code === 'invalid_client';
  const remedy =
    code === 'invalid_client_secret' ? (
      <Button onClick={() => dialog.set({ kind: 'secret', token })}>Update client secret</Button>
    ) : (
      lostGrant && <Button onClick={() => dialog.set({ kind: 'reconnect', token })}>Enter a new grant code</Button>
    );
  return <ProblemBox problem={token.problem} tone={remedy ? 'bad' : 'warn'} actions={remedy} />;
}

export function TokenDetail({ token }: { token: TokenView }) {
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
      <TokenProblem token={token} />
      <AccessCard token={token} />
      <ScopesSection token={token} />
      <Connection token={token} />
      <History token={token} />
    </article>
  );
}
