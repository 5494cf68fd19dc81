import { useState } from 'preact/hooks';
import type { Added } from '../../core/contracts/ipc';
import { usesClient, type ClientRef, type TokenView } from '../../core/tokens';
import type { Region } from '../../core/zoho/regions';
import { call, useTask } from '../api';
import { ScopeBuilder } from '../scopes/ScopeBuilder';
import { readList, ScopeInput } from '../scopes/ScopeInput';
import { appState, closeDialog, selected } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { RegionField, SelectField, TextField } from '../ui/fields';
import { ZohoLink } from '../ui/ZohoLink';
import { ClientFields } from './ClientFields';
import { ClientLimitWarning } from './ClientLimitWarning';
import { CopyList } from './CopyList';
import { useDraft } from './draft';
import { DemoValues, finishGrant, FormStatus, RevokeOldField, tellOutcome } from './grant-form';
import { followNewGrant } from './just-added';
import { METHOD_NAMES, methodOf, methodOptions, METHODS, signInMethodOf, type MethodName } from './methods';
import { RegionFinder } from './RegionFinder';
import { cancelSignIn } from './SignInWait';
import { Step } from './Step';
import { fillFields, useSelfClientFile } from './use-self-client-file';

interface FormState {
  methodName: MethodName;
  client: ClientRef;
  scopes: string;
}

/** Adds a token, or with `reconnects` gives an existing one a new grant. */
export function AddTokenDialog({ reconnects, initialScopes }: { reconnects?: TokenView; initialScopes?: string }) {
  const { clients } = useStore(appState);
  const task = useTask();
  const draft = useDraft<FormState>(
    `grant ${reconnects?.id ?? 'new'}`,
    () => ({
      methodName: reconnects ? methodOf(reconnects, clients) : 'grant-code',
      client: { region: (reconnects ?? selected.value)?.region ?? 'us', clientId: reconnects?.clientId ?? '' },
      scopes: reconnects?.scopes.join() ?? '',
    }),
    initialScopes === undefined ? {} : { scopes: initialScopes },
  );
  const { methodName, client, scopes } = draft.state;
  const [helper, setHelper] = useState<'scopes' | 'region' | null>(null);
  const method = METHODS[methodName];
  const signingIn = task.busy && method.type !== undefined;
  const savedAs = (wanted: ClientRef) => clients.find((saved) => usesClient(saved, wanted));
  const known = { redirectUri: savedAs(client)?.redirectUri, orgId: reconnects?.orgId ?? undefined };

  function add(form: HTMLFormElement) {
    const value = (field: string) => fieldValue(form, field);
    const isUnnamed = !reconnects && value('name').trim() === '';
    const adding = call('addToken', {
      reconnects: reconnects?.id,
      revokeOld: value('revokeOld') !== '',
      name: value('name'),
      region: client.region,
      clientId: value('clientId'),
      clientSecret: value('clientSecret'),
      scopes,
      grant: method.grant(value),
    });
    function tell(token: Added) {
      tellOutcome(token, reconnects ? 'has its new grant' : 'is saved', { isUnnamed });
      followNewGrant(token, { scopes: readList(scopes).scopes, isUnnamed });
    }
    return finishGrant({ form, granting: adding, onSent: draft.discard, tell });
  }

  useSelfClientFile(draft.formRef, task, async (file) => {
    draft.change({
      methodName: file.refreshToken ? 'refresh-token' : 'grant-code',
      client: { ...client, clientId: file.clientId },
      scopes: file.scopes || scopes,
    });
    await fillFields(file);
  });

  function takeClient(chosen: ClientRef) {
    const mayChangeMethod = methodName !== 'refresh-token' && !usesClient(client, chosen);
    const usualMethod = mayChangeMethod ? signInMethodOf(savedAs(chosen)) : undefined;
    draft.change({ client: chosen, methodName: usualMethod ?? methodName });
  }

  function takeBuiltScopes(built: string) {
    draft.change({ scopes: built });
    setHelper(null);
  }

  function takeFoundRegion(region: Region) {
    draft.change({ client: { ...client, region } });
    setHelper(null);
    task.clear();
  }

  function discard() {
    draft.discard();
    closeDialog();
  }

  const demoValues = (
    <DemoValues
      {...client}
      scopes={scopes}
      type={method.type}
      onFill={(made) => draft.change({ scopes: made.scopes, client: { ...client, clientId: made.clientId } })}
    />
  );
  const findRegion = () => setHelper('region');

  return (
    <>
      <Dialog
        title={reconnects ? `Reconnect “${reconnects.name}”` : 'Add token'}
        size="large"
        formRef={draft.formRef}
        initialField={reconnects && 'code'}
        task={task}
        onClose={signingIn ? cancelSignIn : closeDialog}
        onCancel={signingIn ? cancelSignIn : discard}
        interruptible={signingIn}
        aside={<FormStatus isInBrowser={signingIn && method.type !== 'device'} wasRestored={draft.wasRestored} />}
        remedy={task.problem?.code === 'invalid_client' && <Button onClick={findRegion}>Find my data center</Button>}
        submit={{ label: method.submit, run: (form) => task.run(() => add(form)) }}
      >
        <ol class="form-steps">
          <Step
            guide={
              <>
                Choose where the Zoho account is. Then open that data center’s{' '}
                <ZohoLink page="console" region={client.region} />
              </>
            }
          >
            <div class="pair">
              <RegionField
                value={client.region}
                onChange={(region) => takeClient({ ...client, region })}
                aside={
                  <Button look="link" onClick={findRegion}>
                    Find mine
                  </Button>
                }
              />
              {!reconnects && (
                <TextField label="Name" name="name" placeholder="Optional: else its organization’s name" />
              )}
            </div>
          </Step>
          <Step guide={method.guide.scopes}>
            <ScopeInput
              label="Scopes"
              value={scopes}
              onChange={(text) => draft.change({ scopes: text })}
              offersListingScopes={method.makesNewGrant}
              aside={
                <>
                  <Button look="link" onClick={() => setHelper('scopes')}>
                    Build…
                  </Button>
                  <CopyList scopes={scopes} task={task} />
                </>
              }
            />
          </Step>
          <Step guide={method.guide.client}>
            <ClientFields saved={clients} client={client} onChange={takeClient}>
              <SelectField
                label="Method"
                value={methodName}
                options={methodOptions(METHOD_NAMES)}
                onChange={(chosen) => draft.change({ methodName: chosen })}
              />
            </ClientFields>
            <ClientLimitWarning client={client} />
          </Step>
          <Step guide={method.guide.grant}>
            <method.Fields
              source={demoValues}
              known={known}
              codeHint="Or drop or paste the console’s self_client.json here, to fill in the form."
            />
            {reconnects && <RevokeOldField token={reconnects} />}
          </Step>
        </ol>
      </Dialog>
      {helper === 'region' && (
        <RegionFinder clientId={client.clientId} onPick={takeFoundRegion} onClose={() => setHelper(null)} />
      )}
      {helper === 'scopes' && <ScopeBuilder initial={scopes} onUse={takeBuiltScopes} onClose={() => setHelper(null)} />}
    </>
  );
}
