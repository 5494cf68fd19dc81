import type { ImportResult, Preview } from '../../core/import/types';
import type { Region } from '../../core/zoho/regions';
import { regionLabel } from '../../core/zoho/regions';
import { summarizeScopes } from '../../core/scopes/summary';
import { countdown } from '../../core/text/time';
import { SavedClientField } from '../add/ClientFields';
import { appState } from '../state';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { useNow } from '../ui/clock';
import { RegionField, SelectField, TextField } from '../ui/fields';

export interface Choices {
  region: Region | '';
  clientId: string;
}

export interface ItemProps {
  item: Preview;
  position: number;
  choices: Choices;
  result: ImportResult | undefined;
  onChange: (choices: Choices) => void;
  onFindRegion: () => void;
}

const KINDS = {
  'grant-code': 'Grant code',
  'refresh-token': 'Refresh token',
  'access-token': 'Access token only',
  client: 'Client, with no token',
};
const OUTCOMES = {
  added: ['good', 'Added'],
  unverified: ['warn', 'Added, unverified: Zoho gave no answer'],
  duplicate: ['idle', 'Already saved'],
  'client-saved': ['good', 'Client saved'],
};

/** Whether there is nothing more to try for an item. */
export const isSettled = (result: ImportResult | undefined) =>
  result !== undefined &&
  (result.outcome !== 'failed' || result.error?.code === 'code_expired' || result.error?.code === 'tokens_held');

export function Deadline({ expiresAt }: { expiresAt: number }) {
  const left = expiresAt - useNow(expiresAt);
  if (left > 3_600_000) return null;
  return left > 0 ? (
    <span class="tag warn figures" role="timer">
      Expires in {countdown(left)}
    </span>
  ) : (
    <span class="tag bad">Expired; only the client can be kept</span>
  );
}

/** For a token that stands apart from the clients beside it. */
function FoundClientField({ item, choices, onChange }: Pick<ItemProps, 'item' | 'choices' | 'onChange'>) {
  const found = (clientId: string) => item.clientChoices.find((client) => client.clientId === clientId);
  function pick(clientId: string) {
    const [region = '', ...others] = item.regions.length > 0 ? item.regions : (found(clientId)?.regions ?? []);
    onChange({ clientId, region: (others.length === 0 && region) || choices.region });
  }
  return (
    <div class="wide">
      <SelectField
        label="Which client is it for?"
        hint={item.inDoubt && 'Several clients could fit, and the file does not say which.'}
        value={found(choices.clientId)?.clientId ?? ''}
        options={[
          ['', item.inDoubt ? 'Choose…' : 'Another client'],
          ...item.clientChoices.map(
            ({ clientId, name }) => [clientId, name ? `${name} · ${clientId}` : clientId] as const,
          ),
        ]}
        onChange={pick}
      />
    </div>
  );
}

export function Questions({
  item,
  position,
  choices,
  result,
  onChange,
  onFindRegion,
  asksName,
}: ItemProps & { asksName: boolean }) {
  const { clients } = appState.value;
  const code = result?.error?.code;
  const needsClient = item.kind !== 'access-token';
  const isSaved = clients.some(({ region, clientId }) => region === choices.region && clientId === choices.clientId);
  const picked = item.clientChoices.find(({ clientId }) => clientId === choices.clientId);
  const mustPick = item.inDoubt && !picked;
  const askClient = needsClient && !item.clientId && !picked && !mustPick;
  const hasSecret = item.clientSecret === 'found' || isSaved || picked?.hasSecret;
  const askSecret = needsClient && ((!hasSecret && !mustPick) || code?.startsWith('invalid_client'));
  const find = (
    <Button look="link" onClick={onFindRegion}>
      Find mine
    </Button>
  );
  return (
    <div class="pair">
      {item.makesToken && asksName && (
        <TextField
          label="Name"
          name={`name-${position}`}
          initial={item.name}
          placeholder={`Zoho ${choices.region.toUpperCase()}`}
        />
      )}
      {(item.regions.length !== 1 || result) && (
        <RegionField value={choices.region} onChange={(region) => onChange({ ...choices, region })} aside={find} />
      )}
      {needsClient && item.clientChoices.length > 0 && (
        <FoundClientField item={item} choices={choices} onChange={onChange} />
      )}
      {askClient && clients.length > 0 && <SavedClientField saved={clients} client={choices} onPick={onChange} />}
      {askClient && !isSaved && (
        <TextField
          label="Client ID"
          name={`clientId-${position}`}
          kind="id"
          onChange={(clientId) => onChange({ ...choices, clientId })}
        />
      )}
      {askSecret && <TextField label="Client secret" name={`clientSecret-${position}`} kind="secret" />}
    </div>
  );
}

export const kindLabel = ({ kind, makesToken }: Preview) =>
  kind === 'client' && makesToken ? 'Client credentials' : KINDS[kind];

export function Outcome({ result }: Pick<ItemProps, 'result'>) {
  if (!result || result.outcome === 'failed') return null;
  const [tone, outcome] = OUTCOMES[result.outcome];
  return (
    <span class={`status ${result.unchecked ? 'idle' : tone}`}>
      {outcome}
      {result.unchecked && ', not checked with Zoho'}
    </span>
  );
}

export function Failure({ result, onFindRegion }: Pick<ItemProps, 'result' | 'onFindRegion'>) {
  return (
    <ProblemBox
      problem={result?.error ?? null}
      actions={result?.error?.code === 'invalid_client' && <Button onClick={onFindRegion}>Find my data center</Button>}
    />
  );
}

/** One of a few things that were found, with all that is known of it. */
export function ImportItem(props: ItemProps) {
  const { item, result } = props;
  const settled = isSettled(result);
  const [region] = item.regions;
  const facts = [
    region && item.regions.length === 1 && !result && regionLabel(region),
    item.environment !== 'production' && item.environment,
    item.scopes.length > 0 && summarizeScopes(item.scopes),
    item.clientSecret === 'found' && 'client secret ••••',
  ];
  return (
    <li class="import-item">
      <div class="cluster">
        <strong>{result && result.outcome !== 'failed' ? result.name : kindLabel(item)}</strong>
        {!settled && item.kind !== 'client' && (
          <span class="muted" aria-hidden="true">
            ••••••••
          </span>
        )}
        <span class="grow" />
        <Outcome result={result} />
        {!settled && item.expiresAt !== null && <Deadline expiresAt={item.expiresAt} />}
      </div>
      <p class="hint">
        {item.clientId && <code>{item.clientId} </code>}
        {facts.filter(Boolean).join(' · ')}
      </p>
      {!settled && <Questions {...props} asksName />}
      <Failure {...props} />
    </li>
  );
}
