import { useState } from 'preact/hooks';
import { locate } from '../../core/zoho/find-region';
import { DATA_CENTERS, regionLabel, type Region } from '../../core/zoho/regions';
import { call, useTask, type Task } from '../api';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { TextField } from '../ui/fields';

interface Props {
  clientId: string;
  onPick: (region: Region) => void;
  onClose: () => void;
  /** The caller's own task, if picking starts one. */
  task?: Task;
}

type Finding = { by: 'address' | 'asking'; region: Region | null } | null;

function FindingNote({ finding }: { finding: Finding }) {
  if (!finding) return null;
  const { by, region } = finding;
  if (!region) {
    return by === 'address' ? (
      <Callout tone="info" title="That is not an address of one of Zoho’s data centers." />
    ) : (
      <Callout tone="warn" title="Could not tell.">
        No single server recognized this client ID. Check the ID and your connection, or paste an address above.
      </Callout>
    );
  }
  return by === 'address' ? (
    <Callout tone="good" title={`That address is in ${regionLabel(region)}.`} />
  ) : (
    <Callout tone="info" title={`Suggestion: ${regionLabel(region)}.`}>
      Only this server seemed to know the client ID. That is an inference; the address where you sign in is the sure
      way.
    </Callout>
  );
}

export function RegionFinder({ clientId, onPick, onClose, task: given }: Props) {
  const own = useTask();
  const task = given ?? own;
  const [finding, setFinding] = useState<Finding>(null);
  const region = finding?.region;
  const ask = () =>
    task.run(async () => setFinding({ by: 'asking', region: await call('suggestRegion', { clientId }) }));
  return (
    <Dialog
      title="Find my data center"
      task={task}
      onClose={onClose}
      closeLabel="Cancel"
      submit={region ? { label: `Use ${DATA_CENTERS[region].place}`, run: () => onPick(region) } : undefined}
    >
      <TextField
        label="Any Zoho address"
        name="address"
        placeholder="https://crm.zoho.eu/…"
        hint="Paste the address of a Zoho page where you are signed in."
        onChange={(text) =>
          setFinding((before) =>
            text.trim()
              ? { by: 'address', region: locate(text)?.region ?? null }
              : before?.by === 'asking'
                ? before
                : null,
          )
        }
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
      <FindingNote finding={finding} />
    </Dialog>
  );
}
