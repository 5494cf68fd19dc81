import { usesClient, type Preferences } from '../../core/model';
import { duration } from '../../core/time';
import { clientLabel } from '../add/ClientFields';
import { call, useTask } from '../api';
import { appState, closeDialog, index } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { SelectField } from '../ui/fields';

const CLEAR_AFTER_SECONDS = [10, 30, 60, 120, 300, 0];

export function SettingsDialog() {
  const { preferences, clients } = useStore(appState);
  const task = useTask();
  const change = (changes: Partial<Preferences>) => task.run(() => call('setPreferences', changes));
  const tokens = index.all;
  const unusedClients = clients.filter((client) => !tokens.some((token) => usesClient(token, client)));
  const clearTimes = [...new Set([...CLEAR_AFTER_SECONDS, preferences.clipboardSeconds])];

  return (
    <Dialog
      title="Settings"
      size="medium"
      task={task}
      onClose={closeDialog}
      aside={<span class="muted">Version {APP_VERSION} · not made or endorsed by Zoho</span>}
    >
      <SelectField
        label="Clear the clipboard"
        hint="Only if it still holds what you copied here."
        value={String(preferences.clipboardSeconds)}
        options={clearTimes.map(
          (seconds) => [String(seconds), seconds ? `After ${duration(seconds)}` : 'Only on quit'] as const,
        )}
        onChange={(seconds) => change({ clipboardSeconds: Number(seconds) })}
      />
      {unusedClients.length > 0 && (
        <section>
          <h3>Saved clients with no tokens</h3>
          <p class="hint">Their secrets stay in the keychain, so that a new token needs only a code.</p>
          <ul>
            {unusedClients.map((client) => (
              <li key={clientLabel(client)} class="cluster">
                <code class="grow">{clientLabel(client)}</code>
                <Button look="quiet" onClick={() => task.run(() => call('forgetClient', client))}>
                  Forget
                </Button>
              </li>
            ))}
          </ul>
        </section>
      )}
    </Dialog>
  );
}
