import { useEffect, useState } from 'preact/hooks';
import { spanLabel } from '../../core/loans';
import type { TokenView } from '../../core/tokens';
import { call, useTask } from '../api';
import { ScopeInput } from '../scopes/ScopeInput';
import { appState, closeDialog, showTab } from '../state';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog, fieldValue } from '../ui/Dialog';
import { SelectField, TextField } from '../ui/fields';
import { credentialActions } from './credential-actions';
import { LongLoanSettings } from './LongLoanSettings';

const HOUR = 3600;
const DAY = 24 * HOUR;
const SPANS = [1, 8, 7 * 24, 30 * 24, 90 * 24].map((hours) => [String(hours * HOUR), spanLabel(hours * HOUR)] as const);
const ACCESS = [
  ['all', 'All that the token may do'],
  ['read-only', 'Read-only'],
  ['scopes', 'Only some scopes'],
] as const;

function Lent({ name, loanId }: { name: string; loanId: string }) {
  const task = useTask();
  const [done, setDone] = useState<string | null>(null);
  // The loan is listed there once this closes.
  useEffect(() => showTab('loans'), []);
  const url = appState.value.loans.find(({ id }) => id === loanId)?.url;
  return (
    <Dialog
      title={`“${name}” is lent`}
      task={task}
      onClose={closeDialog}
      aside={
        <span class="muted" role="status">
          {done}
        </span>
      }
    >
      <p>
        Give the tool its loan credentials, with <code>{url}</code> as both its accounts server and its API domain.
      </p>
      <div class="stack close">
        {credentialActions(loanId).map(({ label, run }) => (
          <Button key={label} onClick={() => task.run(() => run().then(setDone))}>
            {label}
          </Button>
        ))}
      </div>
      <Callout tone="info" title="Take them now.">
        Only their hashes are stored, so they cannot be copied once the app has quit or locked.
      </Callout>
    </Dialog>
  );
}

export function LendDialog({ token }: { token: TokenView }) {
  const task = useTask();
  const [access, setAccess] = useState<(typeof ACCESS)[number][0]>('all');
  const [span, setSpan] = useState(String(8 * HOUR));
  const [scopes, setScopes] = useState(token.scopes.join());
  const [loanId, setLoanId] = useState<string | null>(null);
  if (loanId) return <Lent name={token.name} loanId={loanId} />;

  const lend = (form: HTMLFormElement) =>
    call('lend', {
      id: token.id,
      borrower: fieldValue(form, 'name'),
      readOnly: access === 'read-only',
      scopes: access === 'scopes' ? scopes : null,
      seconds: Number(span),
    }).then(setLoanId);

  return (
    <Dialog
      title={`Lend “${token.name}”`}
      task={task}
      onClose={closeDialog}
      submit={{ label: 'Lend', run: (form) => task.run(() => lend(form)) }}
    >
      <p class="muted">
        The tool gets loan credentials for a local proxy, so it never holds the real secret. It must let you set Zoho’s
        addresses. The loan works only on this computer, while the app runs.
      </p>
      <TextField label="Lend to" name="name" placeholder="Postman, an MCP server, a script…" />
      <div class="pair">
        <SelectField label="Access" value={access} options={ACCESS} onChange={setAccess} />
        <SelectField label="For" value={span} options={SPANS} onChange={setSpan} />
      </div>
      {access === 'scopes' && <ScopeInput label="Scopes" value={scopes} onChange={setScopes} />}
      {access !== 'all' && (
        <p class="hint">A call is sent only if the app’s list of Zoho’s calls shows that it fits.</p>
      )}
      {Number(span) >= DAY && <LongLoanSettings task={task} />}
    </Dialog>
  );
}
