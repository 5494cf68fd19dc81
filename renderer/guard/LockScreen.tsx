import { LockKeyhole } from 'lucide-preact';
import { call, useTask } from '../api';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';

export function LockScreen() {
  const task = useTask();
  return (
    <div class="screen">
      <LockKeyhole size={36} class="muted" aria-hidden="true" />
      <div role="alert" class="stack">
        <h1>Locked</h1>
        <p class="muted">No token is handed out, refreshed or revoked until you unlock.</p>
      </div>
      <Button look="primary" busy={task.busy} onClick={() => task.run(() => call('unlock'))}>
        Unlock
      </Button>
      <ProblemBox problem={task.problem} />
    </div>
  );
}
