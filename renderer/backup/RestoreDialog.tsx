import { useEffect, useState } from 'preact/hooks';
import type { RestoreReview } from '../../core/backup';
import { attempt } from '../actions';
import { call, useTask } from '../api';
import { closeDialog } from '../state';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { RestoreReviewDialog } from './RestoreReviewDialog';

export function RestoreDialog() {
  const task = useTask();
  const [fileName, setFileName] = useState<string | null>(null);
  const [review, setReview] = useState<RestoreReview | null>(null);
  useEffect(() => () => void attempt(call('closeBackup')), []);
  if (review) return <RestoreReviewDialog review={review} />;

  const choose = async () => setFileName((await call('chooseBackup')) ?? fileName);
  const open = (form: HTMLFormElement) =>
    task.run(() => call('openBackup', { passphrase: fieldValue(form, 'passphrase') }).then(setReview));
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
        hint="You will see what the backup holds before anything changes."
      />
    </Dialog>
  );
}
