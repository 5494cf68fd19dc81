import { useState } from 'preact/hooks';
import type { Added } from '../../core/contracts/ipc';
import { AppError } from '../../core/errors';
import { usesClient, type TokenView } from '../../core/tokens';
import { scopesLacking } from '../../core/scopes/granted';
import { minimizeScopes } from '../../core/scopes/minimize';
import { caution } from '../actions';
import { call, useTask } from '../api';
import { ScopeBuilder } from '../scopes/ScopeBuilder';
import { readList, ScopeInput } from '../scopes/ScopeInput';
import { appState, closeDialog, dialog } from '../state';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog, fieldValue } from '../ui/Dialog';
import { Field, SelectField } from '../ui/fields';
import { ZohoLink } from '../ui/ZohoLink';
import { CopyList } from './CopyList';
import { useDraft } from './draft';
import { DemoValues, finishGrant, FormStatus, RevokeOldField, tellOutcome } from './grant-form';
import { METHOD_NAMES, methodOf, methodOptions, METHODS, type MethodName } from './methods';
import { cancelSignIn } from './SignInWait';

const BY_CLIENT_TYPE = METHOD_NAMES.filter((name) => name === 'grant-code' || METHODS[name].type);

function explain(method: MethodName, inPlace: boolean): string {
  if (inPlace) return 'Zoho adds them to the refresh token that you have, so nothing that uses it needs changing.';
  if (method === 'client-credentials') return 'The app asks Zoho for a token with the whole list.';
  return 'This kind of client needs a new grant for the whole list. The token keeps its name, settings and loans.';
}

export function AddScopesDialog({ token, initial = '' }: { token: TokenView; initial?: string }) {
  const { clients, mode } = appState.value;
  const { id, region } = token;
  const task = useTask();
  const usualMethod = methodOf(token, clients);
  const draft = useDraft(
    `scopes ${id}`,
    () => ({ methodName: usualMethod, typed: '' }),
    initial ? { typed: initial } : {},
  );
  const { methodName, typed } = draft.state;
  const setTyped = (text: string) => draft.change({ typed: text });
  const [building, setBuilding] = useState(false);
  const method = METHODS[methodName];
  const inPlace = method.type === 'server' && token.renewal === 'refresh-token' && token.health !== 'dead';
  const signingIn = task.busy && method.type !== undefined;
  const added = scopesLacking(token.scopes, readList(typed).scopes);
  const whole = minimizeScopes([...token.scopes, ...added]).join();
  const clientId = token.clientId ?? '';
  const isClientElsewhere = clients.some((saved) => usesClient(token, saved) && saved.home && saved.home !== region);
  const known = {
    redirectUri: clients.find((saved) => usesClient(token, saved))?.redirectUri,
    orgId: token.orgId ?? undefined,
  };

  async function replace(value: (field: string) => string) {
    if (added.length === 0)
      throw new AppError('invalid_input', {
        field: 'scopes',
        message: 'There is no scope here that the token lacks.',
        next: 'Enter one, or use Build.',
      });
    return call('addToken', {
      reconnects: id,
      revokeOld: value('revokeOld') !== '',
      name: '',
      region,
      clientId,
      clientSecret: '',
      scopes: whole,
      grant: method.grant(value),
    });
  }

  function tell(updated: Added): void {
    const lacking = scopesLacking(updated.scopes, [...token.scopes, ...added]);
    if (!updated.scopesConfirmed)
      tellOutcome(updated, 'should have the new scopes, but Zoho has not confirmed them', { tell: caution });
    else if (lacking.length > 0)
      tellOutcome(updated, `did not get ${lacking.slice(0, 3).join(', ')}`, { tell: caution });
    else tellOutcome(updated, 'has the new scopes');
  }

  function add(form: HTMLFormElement) {
    const value = (field: string) => fieldValue(form, field);
    const adding = inPlace
      ? call('addScopes', { id, scopes: typed, redirectUri: value('redirectUri') })
      : replace(value);
    return finishGrant({
      form,
      granting: adding,
      onSent: draft.discard,
      tell,
      reopenAs: { kind: 'add-scopes', token, scopes: typed },
    });
  }

  function takeBuilt(built: string) {
    setTyped(scopesLacking(token.scopes, readList(built).scopes).join());
    setBuilding(false);
  }

  function discard() {
    draft.discard();
    closeDialog();
  }

  return (
    <>
      <Dialog
        title={`Add scopes to “${token.name}”`}
        size="medium"
        initialField="scopes"
        task={task}
        formRef={draft.formRef}
        onClose={signingIn ? cancelSignIn : closeDialog}
        onCancel={signingIn ? cancelSignIn : discard}
        interruptible={signingIn}
        remedy={
          inPlace &&
          task.problem &&
          isClientElsewhere && (
            <Button onClick={() => dialog.set({ kind: 'reconnect', token, scopes: whole })}>Reconnect…</Button>
          )
        }
        aside={<FormStatus isInBrowser={signingIn && method.type !== 'device'} wasRestored={draft.wasRestored} />}
        submit={{ label: inPlace ? 'Add in the browser' : method.submit, run: (form) => task.run(() => add(form)) }}
      >
        <ScopeInput
          label="Scopes to add"
          value={typed}
          onChange={setTyped}
          aside={
            <Button look="link" onClick={() => setBuilding(true)}>
              Build…
            </Button>
          }
        />
        {usualMethod === 'grant-code' ? (
          <SelectField
            label="Method"
            hint={explain(methodName, inPlace)}
            value={methodName}
            options={methodOptions(BY_CLIENT_TYPE)}
            onChange={(chosen) => draft.change({ methodName: chosen })}
          />
        ) : (
          <p class="muted">{explain(methodName, inPlace)}</p>
        )}
        {!inPlace && token.scopes.length === 0 && (
          <Callout tone="warn" title="The token’s present scopes are not known, so enter those too." />
        )}
        {methodName === 'grant-code' && (
          <Field label="Generate the code with these scopes" aside={<CopyList scopes={whole} task={task} />}>
            {(wiring) => <textarea {...wiring} class="mono" readOnly value={whole} />}
          </Field>
        )}
        <method.Fields
          known={known}
          codeHint="Generate it last: it works once, and for 3 minutes by default."
          source={
            mode === 'demo' ? (
              <DemoValues region={region} clientId={clientId} scopes={whole} type={method.type} />
            ) : (
              <ZohoLink page="console" region={region} />
            )
          }
        />
        {!inPlace && <RevokeOldField token={token} />}
      </Dialog>
      {building && <ScopeBuilder initial={whole} onUse={takeBuilt} onClose={() => setBuilding(false)} />}
    </>
  );
}
