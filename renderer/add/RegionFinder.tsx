import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { locate } from '../../core/zoho/find-region';
import { DATA_CENTERS, regionLabel, type Region } from '../../core/zoho/regions';
import { call, useTask, type Task } from '../api';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { RegionField, TextField } from '../ui/fields';

interface Props {
  clientId: string;
  onPick: (region: Region, form: HTMLFormElement) => void;
  onClose: () => void;
  /** The caller's own task, if picking starts one. */
  task?: Task;
  /** What else the caller needs, once a data center is found. */
  fieldsFor?: (region: Region) => ComponentChildren;
}

type Finding = { by: 'address' | 'asking'; regions: Region[] } | null;

function FindingNote({ by, regions }: NonNullable<Finding>) {
  const [region] = regions;
  if (!region) {
    return by === 'address' ? (
      <Callout tone="info" title="That is not an address of one of Zoho’s data centers." />
    ) : (
      <Callout tone="warn" title="Could not tell.">
        No server recognized this client ID. Check the ID and your connection, or paste an address above.
      </Callout>
    );
  }
  if (regions.length > 1)
    return (
      <Callout tone="info" title="This is a multi-data-center client.">
        Choose where the token’s user signs in. Each data center has its own secret, unless the client’s owner chose one
        for all.
      </Callout>
    );
  return by === 'address' ? (
    <Callout tone="good" title={`That address is in ${regionLabel(region)}.`} />
  ) : (
    <Callout tone="info" title={`Suggestion: ${regionLabel(region)}.`}>
      Only this server seemed to know the client ID. That is an inference; the address where you sign in is the sure
      way.
    </Callout>
  );
}

export function RegionFinder({ clientId, onPick, onClose, task: given, fieldsFor }: Props) {
  const own = useTask();
  const task = given ?? own;
  const [finding, setFinding] = useState<Finding>(null);
  const [chosen, setChosen] = useState<Region | ''>('');
  const regions = finding?.regions ?? [];
  const region = regions.length === 1 ? regions[0] : regions.find((one) => one === chosen);
  const ask = () =>
    task.run(async () => setFinding({ by: 'asking', regions: await call('suggestRegions', { clientId }) }));
  function takeAddress(text: string) {
    if (text.trim()) setFinding({ by: 'address', regions: [locate(text)?.region ?? []].flat() });
    else setFinding((before) => (before?.by === 'asking' ? before : null));
  }
  return (
    <Dialog
      title="Find my data center"
      task={task}
      onClose={onClose}
      closeLabel="Cancel"
      submit={region ? { label: `Use ${DATA_CENTERS[region].place}`, run: (form) => onPick(region, form) } : undefined}
    >
      <TextField
        label="Any Zoho address"
        name="address"
        placeholder="https://crm.zoho.eu/…"
        hint="Paste the address of a Zoho page where you are signed in."
        onChange={takeAddress}
      />
      <div class="field">
        <div>
          <Button busy={task.busy} disabled={!clientId} onClick={ask}>
            Ask Zoho’s servers
          </Button>
        </div>
        <p class="hint">
          {clientId
            ? 'Sends only the client ID, with a made-up secret and code, to each data center.'
            : 'Enter the client ID first to use this.'}
        </p>
      </div>
      {finding && <FindingNote {...finding} />}
      {regions.length > 1 && <RegionField among={regions} value={region ?? ''} onChange={setChosen} />}
      {region && fieldsFor?.(region)}
    </Dialog>
  );
}
