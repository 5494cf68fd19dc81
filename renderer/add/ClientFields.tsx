import type { ComponentChildren } from 'preact';
import { usesClient, type ClientRef, type SavedClient } from '../../core/tokens';
import type { Region } from '../../core/zoho/regions';
import { cleanPasted, shorten } from '../../core/text/clean';
import { index } from '../state';
import { SelectField, TextField } from '../ui/fields';

interface Props {
  saved: SavedClient[];
  client: ClientRef;
  onChange: (client: ClientRef) => void;
  /** Goes before the saved clients. */
  children: ComponentChildren;
}

export function clientLabel(client: SavedClient): string {
  const tokenName = index.all.find((token) => usesClient(token, client))?.name ?? client.lastTokenName;
  return [tokenName && `Client of ${shorten(tokenName, 24)}`, client.region.toUpperCase(), client.clientId]
    .filter(Boolean)
    .join(' · ');
}

export function setField(name: string, value: string): void {
  const input = document.querySelector<HTMLInputElement>(`dialog [name="${name}"]`);
  if (input) input.value = value;
}

/** Picking "New client" keeps the data center and empties the ID. */
export function SavedClientField<Chosen extends { region: Region | ''; clientId: string }>({
  saved,
  client,
  onPick,
}: {
  saved: SavedClient[];
  client: Chosen;
  onPick: (client: Chosen | ClientRef) => void;
}) {
  const position = saved.findIndex(({ region, clientId }) => region === client.region && clientId === client.clientId);
  return (
    <SelectField
      label="Saved client"
      value={position < 0 ? '' : String(position)}
      options={[['', 'New client'], ...saved.map((option, at) => [String(at), clientLabel(option)] as const)]}
      onChange={(choice) => onPick((choice && saved[Number(choice)]) || { ...client, clientId: '' })}
    />
  );
}

export function ClientFields({ saved, client, onChange, children }: Props) {
  const isSaved = saved.some((candidate) => usesClient(client, candidate));
  const oddId = client.clientId.length > 0 && !/^\d+\./.test(client.clientId);

  function pick({ region, clientId }: ClientRef) {
    setField('clientId', clientId);
    setField('clientSecret', '');
    onChange({ region, clientId });
  }

  return (
    <>
      <div class="pair">
        {children}
        {saved.length > 0 && <SavedClientField saved={saved} client={client} onPick={pick} />}
      </div>
      <div class="pair">
        <TextField
          label="Client ID"
          name="clientId"
          kind="id"
          placeholder="1000.…"
          initial={client.clientId}
          hint={oddId && 'A client ID usually starts with “1000.”.'}
          onChange={(typed) => onChange({ ...client, clientId: cleanPasted(typed) })}
        />
        <TextField
          label="Client secret"
          name="clientSecret"
          kind="secret"
          placeholder={isSaved ? 'Saved in the keychain' : undefined}
        />
      </div>
    </>
  );
}
