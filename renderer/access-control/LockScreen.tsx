import { LockKeyhole } from 'lucide-preact';
import { call, useTask } from '../api';
import { appState } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { whoCanUnlock } from './unlocking';

export function LockScreen() {
  const task = useTask();
  const { touchId } = useStore(appState);
  return (
    <div class="screen">
      <LockKeyhole size={36} class="muted" aria-hidden="true" />
      <div role="alert" class="stack">
        <h1>Locked</h1>
        <p class="muted">
          No token can be used, refreshed or revoked until you unlock.
          <br />
          {whoCanUnlock(touchId)}
        </p>
      </div>
      <Button look="primary" busy={task.busy} onClick={() => task.run(() => call('unlock'))}>
        Unlock
      </Button>
      <ProblemBox problem={task.problem} />
    </div>
  );
}
