import { Sparkles } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { AppError, hasCode } from '../../core/errors';
import type { ClientRef, TokenView } from '../../core/model';
import { splitScopes } from '../../core/scopes/list';
import { say } from '../actions';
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

/** Adds a token, or with `reconnects` gives an existing one a new grant. */
export function AddTokenDialog({ reconnects, initialScopes }: { reconnects?: TokenView; initialScopes?: string }) {
  const { clients, mode } = useStore(appState);
  const task = useTask();
  const [methodName, setMethodName] = useState<MethodName>('grant-code');
  const [client, setClient] = useState<ClientRef>({
    region: (reconnects ?? selected.value)?.region ?? 'us',
    clientId: reconnects?.clientId ?? '',
  });
  const [scopes, setScopes] = useState(initialScopes ?? reconnects?.scopes.join(',') ?? '');
  const [building, setBuilding] = useState(false);
  const [copiedScopes, setCopiedScopes] = useState('');
  const method = METHODS[methodName];

  async function add(form: HTMLFormElement) {
    const value = (field: string) => fieldValue(form, field);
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
      closeDialog();
      showToken(token.id);
      say(outcomeOf(token));
    } catch (error) {
      // The code is spent, so the form has nothing more to offer; the banner behind it does.
      if (hasCode(error, 'tokens_held')) return closeDialog();
      if (!(error instanceof AppError)) throw error;
      if (!form.isConnected) toast.set({ text: 'The token was not added', problem: error.problem });
      throw new AppError(error.code, { field: FIELD_AT_FAULT[error.code], ...error.problem });
    }
  }

  async function fillFromDemo() {
    const made = await call('demoCredentials', { ...client, scopes });
    for (const [field, value] of Object.entries(made)) setField(field, value);
    setClient({ ...client, clientId: made.clientId });
  }

  function takeBuiltScopes(built: string) {
    setScopes(built);
    setBuilding(false);
  }

  const copyScopes = () => call('copyPlain', { text: splitScopes(scopes).join() }).then(() => setCopiedScopes(scopes));
  const scopeTools = (
    <>
      {scopes && (
        <Button look="link" onClick={() => task.run(copyScopes)}>
          <span aria-live="polite">{copiedScopes === scopes ? 'Copied' : 'Copy list'}</span>
        </Button>
      )}
      <Button look="link" onClick={() => setBuilding(true)}>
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
        task={task}
        onClose={closeDialog}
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
        <ClientFields saved={clients} client={client} onChange={setClient} />
        <ClientLimitWarning client={client} />
        <method.Fields source={source} />
        <ScopeInput label="Scopes (optional)" value={scopes} onChange={setScopes} aside={scopeTools} />
      </Dialog>
      {building && <ScopeBuilder initial={scopes} onUse={takeBuiltScopes} onClose={() => setBuilding(false)} />}
    </>
  );
}
