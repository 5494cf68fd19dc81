import { useEffect, useState } from 'preact/hooks';
import type { RestoreItem } from '../../core/guard';
import { plural } from '../../core/text/clean';
import { attempt, say } from '../actions';
import { call, useTask } from '../api';
import { closeDialog } from '../state';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';

const PLANS = { add: 'Will be added', repair: 'Will be repaired', keep: 'Already here' };

function Review({ items }: { items: RestoreItem[] }) {
  const task = useTask();
  const changes = items.filter(({ plan }) => plan !== 'keep').length;
  async function restore() {
    const restored = await call('restoreBackup');
    closeDialog();
    say(`${plural(restored, 'token')} restored.`);
  }
  return (
    <Dialog
      title="Restore a backup"
      task={task}
      onClose={closeDialog}
      submit={changes > 0 ? { label: `Restore ${plural(changes, 'token')}`, run: () => task.run(restore) } : undefined}
    >
      <p class="muted">
        {changes > 0 ? 'No working token is replaced, and Zoho is not asked.' : 'There is nothing to add.'}
      </p>
      <ul class="rows" tabIndex={0} aria-label="In the backup">
        {items.map(({ name, organization, plan }, position) => (
          <li key={position}>
            <span class="grow">
              <strong>{name}</strong>
              <span class="hint">{organization}</span>
            </span>
            <span class={plan === 'keep' ? 'muted' : 'tag'}>{PLANS[plan]}</span>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

export function RestoreDialog() {
  const task = useTask();
  const [fileName, setFileName] = useState<string | null>(null);
  const [items, setItems] = useState<RestoreItem[] | null>(null);
  useEffect(() => () => void attempt(call('closeBackup')), []);
  if (items) return <Review items={items} />;

  const choose = async () => setFileName((await call('chooseBackup')) ?? fileName);
  const open = (form: HTMLFormElement) =>
    task.run(() => call('openBackup', { passphrase: fieldValue(form, 'passphrase') }).then(setItems));
  return (
    <Dialog title="Restore a backup" task={task} onClose={closeDialog} submit={{ label: 'Open', run: open }}>
      <div class="cluster">
        <Button onClick={() => task.run(choose)}>Choose file…</Button>
        <span class="grow muted">{fileName ?? 'No file chosen'}</span>
      </div>
      <TextField
        label="Passphrase"
        name="passphrase"
        kind="passphrase"
        hint="You will see what the backup holds before anything is added."
      />
    </Dialog>
  );
}
