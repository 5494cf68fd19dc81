import type { ComponentChildren } from 'preact';
import { LOAN_STATES, limitsLabel, type LoanView } from '../../core/loans';
import type { TokenView } from '../../core/tokens';
import { plural } from '../../core/text/clean';
import { attempt, copyScopes } from '../actions';
import { call } from '../api';
import { appState, dialog, type LoanDialog } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';

function SmallestScopes({ loan: { leastScopes, unknownCalls } }: { loan: LoanView }) {
  return (
    <>
      {leastScopes.length > 0 && (
        <p class="hint">
          The smallest scopes that cover its calls: <code>{leastScopes.join(', ')}</code>{' '}
          <Button look="link" onClick={() => copyScopes(leastScopes)}>
            Copy
          </Button>
        </p>
      )}
      {unknownCalls > 0 && <p class="hint">The app knows no scope for {plural(unknownCalls, 'call')}.</p>}
    </>
  );
}

function LoanButtons({ loan: { id, state, expiresAt } }: { loan: LoanView }) {
  const open = (kind: LoanDialog['kind']) => dialog.set({ kind, loanId: id, back: dialog.value ?? undefined });
  if (state === 'ended')
    return (
      <Button look="quiet" onClick={() => void attempt(call('endLoan', { id }))}>
        Dismiss
      </Button>
    );
  return (
    <span class="cluster">
      {expiresAt !== null && (
        <>
          <Button onClick={() => open('set-up-loan')}>Set up</Button>
          <Button onClick={() => open('extend-loan')}>Extend</Button>
        </>
      )}
      <Button onClick={() => open('end-loan')}>End</Button>
    </span>
  );
}

/** `children` go after the tool's name. */
export function Loan({ loan, children }: { loan: LoanView; children?: ComponentChildren }) {
  const { borrower, state, expiresAt, lastUsedAt, calls } = loan;
  const ended = state === 'ended';
  const facts = [
    !ended && (expiresAt === null ? 'Until the command ends' : `Until ${localTime(expiresAt)}`),
    lastUsedAt === null ? 'Not used yet' : `Last used ${localTime(lastUsedAt)}`,
    calls > 0 && plural(calls, 'call'),
  ];
  return (
    <li>
      <div class="cluster">
        <span class="cluster grow">
          <strong>{borrower}</strong>
          {children}
          <span class="tag" title={loan.scopes?.join(', ')}>
            {limitsLabel(loan)}
          </span>
          {state !== 'open' && <span class={ended ? 'tag' : 'tag warn'}>{LOAN_STATES[state]}</span>}
          {!ended && <code class="muted">{loan.url}</code>}
        </span>
        <LoanButtons loan={loan} />
      </div>
      <p class="hint">{facts.filter(Boolean).join(' · ')}</p>
      <SmallestScopes loan={loan} />
    </li>
  );
}

export function LoansSection({ token }: { token: TokenView }) {
  const allLoans = useStore(appState).loans;
  const loans = allLoans.filter(({ tokenId }) => tokenId === token.id);
  return (
    <>
      <div class="cluster">
        <p class="grow muted">
          Lend the token to Postman, a script or an MCP server. The tool gets loan credentials instead of your secrets.
          They work only on this computer, and do not expire after an hour.
        </p>
        {allLoans.length > loans.length && <Button onClick={() => dialog.set({ kind: 'all-loans' })}>All loans</Button>}
      </div>
      {loans.length > 0 && (
        <ul class="loans" aria-label="Loans">
          {loans.map((loan) => (
            <Loan key={loan.id} loan={loan} />
          ))}
        </ul>
      )}
    </>
  );
}
