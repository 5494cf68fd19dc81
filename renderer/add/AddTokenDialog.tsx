import { useState } from 'preact/hooks';
import { usesClient, type ClientRef, type TokenView } from '../../core/tokens';
import type { Region } from '../../core/zoho/regions';
import { call, useTask } from '../api';
import { ScopeBuilder } from '../scopes/ScopeBuilder';
import { ScopeInput } from '../scopes/ScopeInput';
import { appState, closeDialog, selected } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { SelectField, TextField } from '../ui/fields';
import { ClientFields } from './ClientFields';
import { ClientLimitWarning } from './ClientLimitWarning';
import { CopyList } from './CopyList';
import { finishGrant, RevokeOldField, Source, tellOutcome } from './grant-form';
import { METHOD_NAMES, methodOf, methodOptions, METHODS, signInMethodOf } from './methods';
import { RegionFinder } from './RegionFinder';
import { BrowserStatus, cancelSignIn } from './SignInWait';

/** Adds a token, or with `reconnects` gives an existing one a new grant. */
export function AddTokenDialog({ reconnects, initialScopes }: { reconnects?: TokenView; initialScopes?: string }) {
  const { clients } = useStore(appState);
  const task = useTask();
  const [methodName, setMethodName] = useState(() => (reconnects ? methodOf(reconnects, clients) : 'grant-code'));
  const [client, setClient] = useState<ClientRef>({
    region: (reconnects ?? selected.value)?.region ?? 'us',
    clientId: reconnects?.clientId ?? '',
  });
  const [scopes, setScopes] = useState(initialScopes ?? reconnects?.scopes.join(',') ?? '');
  const [helper, setHelper] = useState<'scopes' | 'region' | null>(null);
  const method = METHODS[methodName];
  const signingIn = task.busy && method.type !== undefined;
  const savedAs = (wanted: ClientRef) => clients.find((saved) => usesClient(saved, wanted));
  const known = { redirectUri: savedAs(client)?.redirectUri, orgId: reconnects?.orgId ?? undefined };

  function add(form: HTMLFormElement) {
    const value = (field: string) => fieldValue(form, field);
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
    return finishGrant(form, adding, (token) => tellOutcome(token, reconnects ? 'has its new grant' : 'is saved'));
  }

  function takeClient(chosen: ClientRef) {
    setClient(chosen);
    if (methodName !== 'refresh-token' && !usesClient(client, chosen))
      setMethodName(signInMethodOf(savedAs(chosen)) ?? methodName);
  }

  function takeBuiltScopes(built: string) {
    setScopes(built);
    setHelper(null);
  }

  function takeRegion(region: Region) {
    setClient({ ...client, region });
    setHelper(null);
    task.clear();
  }

  function cancel() {
    if (signingIn) cancelSignIn();
    closeDialog();
  }

  const source = (
    <Source
      {...client}
      scopes={scopes}
      type={method.type}
      onFill={(made) => {
        setScopes(made.scopes);
        setClient({ ...client, clientId: made.clientId });
      }}
    />
  );

  return (
    <>
      <Dialog
        title={reconnects ? `Reconnect “${reconnects.name}”` : 'Add token'}
        size="medium"
        initialField={reconnects && 'code'}
        task={task}
        onClose={cancel}
        interruptible={signingIn}
        aside={<BrowserStatus waiting={signingIn && method.type !== 'device'} />}
        remedy={
          task.problem?.code === 'invalid_client' && (
            <Button onClick={() => setHelper('region')}>Find my data center</Button>
          )
        }
        submit={{ label: method.submit, run: (form) => task.run(() => add(form)) }}
      >
        <div class="pair">
          {!reconnects && <TextField label="Name" name="name" placeholder={`Zoho ${client.region.toUpperCase()}`} />}
          <SelectField
            label="Method"
            value={methodName}
            options={methodOptions(METHOD_NAMES)}
            onChange={setMethodName}
          />
        </div>
        <ClientFields
          saved={clients}
          client={client}
          onChange={takeClient}
          regionAside={
            <Button look="link" onClick={() => setHelper('region')}>
              Find mine
            </Button>
          }
        />
        <ClientLimitWarning client={client} />
        <method.Fields source={source} known={known} />
        <ScopeInput
          label={method.needsScopes ? 'Scopes' : 'Scopes (optional)'}
          value={scopes}
          onChange={setScopes}
          aside={
            <>
              <CopyList scopes={scopes} task={task} />
              <Button look="link" onClick={() => setHelper('scopes')}>
                Build…
              </Button>
            </>
          }
        />
        {reconnects && <RevokeOldField token={reconnects} />}
      </Dialog>
      {helper === 'region' && (
        <RegionFinder clientId={client.clientId} onPick={takeRegion} onClose={() => setHelper(null)} />
      )}
      {helper === 'scopes' && <ScopeBuilder initial={scopes} onUse={takeBuiltScopes} onClose={() => setHelper(null)} />}
    </>
  );
}
