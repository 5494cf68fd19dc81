import { useState } from 'preact/hooks';
import { assertLendable } from '../../core/calls/loan-limits';
import type { ToolKind } from '../../core/loans';
import { splitScopes } from '../../core/scopes/read-list';
import type { TokenView } from '../../core/tokens';
import { call, useTask } from '../api';
import { ScopeInput } from '../scopes/ScopeInput';
import { closeDialog, dialog, showTab } from '../state';
import { Dialog, fieldValue } from '../ui/Dialog';
import { SelectField, TextField } from '../ui/fields';
import { DAY, SPANS, TOOL_NAMES, TOOLS, USUAL_SPAN } from './choices';
import { LongLoanSettings } from './LongLoanSettings';

const ACCESS = [
  ['all', 'All that the token may do'],
  ['read-only', 'Read-only'],
  ['scopes', 'Only some scopes'],
] as const;
const ADDRESSES = [
  ['settable', 'Can be set in its settings'],
  ['fixed', 'Are fixed in its code'],
] as const;
const ADDRESS_HINTS = {
  settable: 'You get an env block. The server needs settings for the accounts server and the API domain.',
  fixed: 'You get an entry that starts the server under ztm. That makes a new loan at each start.',
};

export function LendDialog({ token }: { token: TokenView }) {
  const task = useTask();
  const [toolKind, setToolKind] = useState<ToolKind>('postman');
  const [addresses, setAddresses] = useState<(typeof ADDRESSES)[number][0]>('settable');
  const [access, setAccess] = useState<(typeof ACCESS)[number][0]>('all');
  const [span, setSpan] = useState(USUAL_SPAN);
  const [scopes, setScopes] = useState(token.scopes.join());
  const readOnly = access === 'read-only';
  const isTimed = toolKind !== 'mcp' || addresses === 'settable';

  async function lend(form: HTMLFormElement) {
    const loanId = await call('lend', {
      id: token.id,
      borrower: fieldValue(form, 'name').trim() || TOOL_NAMES[toolKind],
      toolKind,
      readOnly,
      scopes: access === 'scopes' ? scopes : null,
      seconds: Number(span),
    });
    showTab('loans');
    dialog.set({ kind: 'set-up-loan', loanId });
  }

  async function showMcpEntry() {
    const list = access === 'scopes' ? splitScopes(scopes) : null;
    if (list) assertLendable(token.scopes, list);
    dialog.set({ kind: 'mcp-entry', token, limits: { readOnly, scopes: list } });
  }

  return (
    <Dialog
      title={`Lend “${token.name}”`}
      size="medium"
      task={task}
      onClose={closeDialog}
      submit={
        isTimed
          ? { label: 'Lend', run: (form) => task.run(() => lend(form)) }
          : { label: 'Continue', run: () => task.run(showMcpEntry) }
      }
    >
      <p class="muted">
        The tool gets loan credentials for a local proxy, so it never holds the real secret. The loan works only on this
        computer, while the app runs.
      </p>
      <div class="pair">
        <SelectField label="Tool" value={toolKind} options={TOOLS} onChange={setToolKind} />
        {isTimed && <TextField label="Name" name="name" placeholder={TOOL_NAMES[toolKind]} />}
      </div>
      {toolKind === 'mcp' && (
        <SelectField
          label="The server’s Zoho addresses"
          value={addresses}
          options={ADDRESSES}
          onChange={setAddresses}
          hint={ADDRESS_HINTS[addresses]}
        />
      )}
      <div class="pair">
        <SelectField label="Access" value={access} options={ACCESS} onChange={setAccess} />
        {isTimed && <SelectField label="For" value={span} options={SPANS} onChange={setSpan} />}
      </div>
      {access === 'scopes' && <ScopeInput label="Scopes" value={scopes} onChange={setScopes} />}
      {access !== 'all' && (
        <p class="hint">A call is sent only if the app’s list of Zoho’s calls shows that it fits.</p>
      )}
      {isTimed && Number(span) >= DAY && <LongLoanSettings task={task} />}
    </Dialog>
  );
}
