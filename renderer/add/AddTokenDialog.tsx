import { Sparkles } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { AppError, hasCode } from '../../core/errors';
import { usesClient, type ClientRef, type SavedClient, type TokenView } from '../../core/model';
import type { Region } from '../../core/zoho/regions';
import { splitScopes } from '../../core/scopes/list';
import { attempt, say } from '../actions';
import { call, useTask } from '../api';
import { ScopeBuilder } from '../scopes/ScopeBuilder';
import { ScopeInput } from '../scopes/ScopeInput';
import { appState, closeDialog, selected, showToken, toast } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { SelectField, TextField } from '../ui/fields';
import { ZohoLink } from '../ui/ZohoLink';
import { ClientFields, setField } from './ClientFields';
import { ClientLimitWarning } from './ClientLimitWarning';
import { METHODS, type MethodName } from './methods';
import { RegionFinder } from './RegionFinder';

const METHOD_OPTIONS = Object.entries(METHODS).map(([name, { label }]) => [name as MethodName, label] as const);
const FIELD_AT_FAULT: Record<string, string> = {
  invalid_code: 'code',
  invalid_client: 'region',
  invalid_client_secret: 'clientSecret',
  invalid_scope: 'scopes',
};

function outcomeOf({ name, health, renewal }: TokenView): string {
  if (health === 'unverified') return `“${name}” was saved as unverified, because Zoho gave no answer about it.`;
  return renewal === 'none'
    ? `“${name}” was saved, but Zoho sent no refresh token, so it is not renewable.`
    : `“${name}” is ready.`;
}

function firstMethod(token: TokenView | undefined, clients: SavedClient[]): MethodName {
  if (token?.renewal === 'client-credentials') return 'client-credentials';
  return token && clients.some((client) => usesClient(token, client) && client.redirectUri) ? 'browser' : 'grant-code';
}

/** Adds a token, or with `reconnects` gives an existing one a new grant. */
export function AddTokenDialog({ reconnects, initialScopes }: { reconnects?: TokenView; initialScopes?: string }) {
  const { clients, mode } = useStore(appState);
  const task = useTask();
  const [methodName, setMethodName] = useState(() => firstMethod(reconnects, clients));
  const [client, setClient] = useState<ClientRef>({
    region: (reconnects ?? selected.value)?.region ?? 'us',
    clientId: reconnects?.clientId ?? '',
  });
  const [scopes, setScopes] = useState(initialScopes ?? reconnects?.scopes.join(',') ?? '');
  const [helper, setHelper] = useState<'scopes' | 'region' | null>(null);
  const [copiedScopes, setCopiedScopes] = useState('');
  const method = METHODS[methodName];
  const waitingForBrowser = task.busy && methodName === 'browser';
  const known = {
    redirectUri: clients.find((saved) => usesClient(saved, client))?.redirectUri,
    orgId: reconnects?.orgId ?? undefined,
  };

  async function add(form: HTMLFormElement) {
    const value = (field: string) => fieldValue(form, field);
    // A canceled sign-in may still finish, when another dialog is open.
    const close = () => (form.isConnected ? closeDialog() : undefined);
    try {
      const request = {
        reconnects: reconnects?.id,
        name: value('name'),
        region: client.region,
        clientId: value('clientId'),
        clientSecret: value('clientSecret'),
        scopes,
      };
      const token = await call('addToken', { ...request, grant: method.grant(value) });
      close();
      showToken(token.id);
      say(outcomeOf(token));
    } catch (error) {
      // The code is spent, so the form has nothing more to offer; the banner behind it does.
      if (hasCode(error, 'tokens_held')) return close();
      if (hasCode(error, 'cancelled')) return;
      if (!(error instanceof AppError)) throw error;
      if (!form.isConnected) toast.set({ text: 'The token was not added', problem: error.problem });
      throw new AppError(error.code, { field: FIELD_AT_FAULT[error.code], ...error.problem });
    }
  }

  async function fillFromDemo() {
    const made = await call('demoCredentials', { ...client, scopes, serverBased: methodName === 'browser' });
    setScopes(made.scopes);
    for (const [field, value] of Object.entries(made)) setField(field, value);
    setClient({ ...client, clientId: made.clientId });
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
    if (waitingForBrowser) void attempt(call('cancelSignIn'));
    closeDialog();
  }

  const copyScopes = () => call('copyPlain', { text: splitScopes(scopes).join() }).then(() => setCopiedScopes(scopes));
  const scopeTools = (
    <>
      {scopes && (
        <Button look="link" onClick={() => task.run(copyScopes)}>
          <span aria-live="polite">{copiedScopes === scopes ? 'Copied' : 'Copy list'}</span>
        </Button>
      )}
      <Button look="link" onClick={() => setHelper('scopes')}>
        Build…
      </Button>
    </>
  );
  const source =
    mode === 'demo' ? (
      <Button look="link" icon={Sparkles} onClick={() => task.run(fillFromDemo)}>
        Fill in demo values
      </Button>
    ) : (
      <ZohoLink page="console" region={client.region} />
    );

  return (
    <>
      <Dialog
        title={reconnects ? `Reconnect “${reconnects.name}”` : 'Add token'}
        size="medium"
        initialField={reconnects && 'code'}
        task={task}
        onClose={cancel}
        interruptible={waitingForBrowser}
        aside={
          <span class="muted" role="status">
            {waitingForBrowser && 'Waiting for you to accept in the browser…'}
          </span>
        }
        remedy={
          task.problem?.code === 'invalid_client' && (
            <Button onClick={() => setHelper('region')}>Find my data center</Button>
          )
        }
        submit={{ label: method.submit, run: (form) => task.run(() => add(form)) }}
      >
        {reconnects?.renewal === 'refresh-token' && reconnects.health !== 'dead' && (
          <p class="muted">
            The new refresh token replaces the one saved here. The old one is not revoked, and keeps working wherever
            else it is used.
          </p>
        )}
        <div class="pair">
          {!reconnects && <TextField label="Name" name="name" placeholder={`Zoho ${client.region.toUpperCase()}`} />}
          <SelectField label="Method" value={methodName} options={METHOD_OPTIONS} onChange={setMethodName} />
        </div>
        <ClientFields
          saved={clients}
          client={client}
          onChange={setClient}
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
          aside={scopeTools}
        />
      </Dialog>
      {helper === 'region' && (
        <RegionFinder clientId={client.clientId} onPick={takeRegion} onClose={() => setHelper(null)} />
      )}
      {helper === 'scopes' && <ScopeBuilder initial={scopes} onUse={takeBuiltScopes} onClose={() => setHelper(null)} />}
    </>
  );
}
