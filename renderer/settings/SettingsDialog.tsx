import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DesktopFacts } from '../../core/contracts/ipc';
import { usesClient, type Preferences } from '../../core/tokens';
import { duration } from '../../core/text/time';
import { attempt } from '../actions';
import { clientLabel } from '../add/ClientFields';
import { call, useTask } from '../api';
import { ProxySettings } from '../proxy-login/ProxySettings';
import { appState, closeDialog, dialog, index } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { SelectField, Switch } from '../ui/fields';
import { LockSettings } from './LockSettings';
import { RunningSettings } from './RunningSettings';

const CLEAR_AFTER_SECONDS = [10, 30, 60, 120, 300, 0];

function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="settings" aria-label={title}>
      <h3>{title}</h3>
      <div class="stack">{children}</div>
    </section>
  );
}

export function SettingsDialog() {
  const { preferences, clients, touchId } = useStore(appState);
  const task = useTask();
  const change = (changes: Partial<Preferences>) => task.run(() => call('setPreferences', changes));
  const [desktop, setDesktop] = useState<DesktopFacts | null>(null);
  const askDesktop = () => call('desktopFacts').then(setDesktop);
  useEffect(() => void attempt(askDesktop()), []);
  const tokens = index.all;
  const unusedClients = clients.filter((client) => !tokens.some((token) => usesClient(token, client)));
  const clearTimes = [...new Set([...CLEAR_AFTER_SECONDS, preferences.clipboardSeconds])];

  return (
    <Dialog
      title="Settings"
      size="wide"
      task={task}
      onClose={closeDialog}
      aside={<span class="muted">Version {APP_VERSION} · not made or endorsed by Zoho</span>}
    >
      <Section title="General">
        <SelectField
          label="Clear the clipboard"
          hint="Only if it still holds what you copied here."
          value={String(preferences.clipboardSeconds)}
          options={clearTimes.map(
            (seconds) => [String(seconds), seconds ? `After ${duration(seconds)}` : 'Only on quit'] as const,
          )}
          onChange={(seconds) => change({ clipboardSeconds: Number(seconds) })}
        />
        <RunningSettings preferences={preferences} desktop={desktop} change={change} />
      </Section>
      <Section title="Command line">
        <Switch
          label="Command-line access"
          checked={preferences.commandLine}
          onChange={(commandLine) => change({ commandLine })}
          hint={
            <>
              Lets <code>ztm</code>, and any program running as you, get access tokens, import and revoke, as each
              token’s policy allows. Refresh tokens and client secrets are never handed out.{' '}
              {preferences.commandLine && desktop && (
                <>
                  Socket: <code>{desktop.socket}</code>
                </>
              )}
            </>
          }
        />
        {desktop?.command && (
          <Switch
            label="Install the ztm command"
            checked={desktop.command.installed}
            onChange={(installed) => task.run(() => call('setCommandInstalled', { installed }).then(askDesktop))}
            hint={
              <>
                Links it at <code>{desktop.command.path}</code>.
                {!desktop.command.onPath && ' If your shell does not find it, add that folder to your PATH.'}
              </>
            }
          />
        )}
      </Section>
      <Section title="Lock">
        <LockSettings preferences={preferences} touchId={touchId} change={change} />
      </Section>
      <ProxySettings task={task} />
      <Section title="Your data">
        <div class="cluster">
          <Button disabled={tokens.length === 0} onClick={() => dialog.set({ kind: 'backup' })}>
            Back up…
          </Button>
          <Button onClick={() => dialog.set({ kind: 'restore' })}>Restore…</Button>
          <Button onClick={() => dialog.set({ kind: 'activity' })}>Activity</Button>
        </div>
      </Section>
      {unusedClients.length > 0 && (
        <Section title="Clients with no tokens">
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
        </Section>
      )}
    </Dialog>
  );
}
