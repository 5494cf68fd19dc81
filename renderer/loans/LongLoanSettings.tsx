import { useEffect, useState } from 'preact/hooks';
import type { DesktopFacts } from '../../core/contracts/ipc';
import { attempt } from '../actions';
import { call, type Task } from '../api';
import { RunningSettings } from '../settings/RunningSettings';
import { appState } from '../state';
import { useStore } from '../store';

/** A loan that lasts for days outlives the window, and often a restart of the computer. */
export function LongLoanSettings({ task }: { task: Task }) {
  const { preferences } = useStore(appState);
  const [desktop, setDesktop] = useState<DesktopFacts | null>(null);
  useEffect(() => void attempt(call('desktopFacts').then(setDesktop)), []);
  return (
    <section class="stack ruled" aria-label="Keep the app running">
      <p class="muted">These settings keep the app running for a long loan. They apply at once.</p>
      <RunningSettings
        preferences={preferences}
        desktop={desktop}
        change={(changes) => task.run(() => call('setPreferences', changes))}
      />
    </section>
  );
}
