import { useEffect } from 'preact/hooks';
import type { ProxyChallenge } from '../../core/proxy-login';
import { caution } from '../actions';
import { call, useTask } from '../api';
import { appState, dialog, toast } from '../state';
import { Store, useStore } from '../store';
import { Callout } from '../ui/Callout';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';

/** After "Not now", refreshes in the background must not bring the dialog back again and again. */
export const isPromptDismissed = new Store(false);

const REFUSALS = {
  variable: 'The proxy refused the login in the proxy variable.',
  keychain: 'The proxy refused the saved login.',
};

function ProxyLoginDialog({ address, refused }: ProxyChallenge) {
  const task = useTask();
  useEffect(() => toast.set(null), []);
  const save = (form: HTMLFormElement) =>
    task.run(async () => {
      const username = fieldValue(form, 'username').trim();
      await call('saveProxyLogin', { address, username, password: fieldValue(form, 'password') });
      // Another dialog would cover it.
      if (!dialog.value) caution('The proxy login is saved. Try again to use it.');
    });
  return (
    <Dialog
      title="Log in to the proxy"
      task={task}
      closeLabel="Not now"
      onClose={() => isPromptDismissed.set(true)}
      submit={{ label: 'Save', run: save }}
    >
      <p>
        The proxy at <code>{address}</code> asks for a login, so nothing was sent to Zoho. Save your network’s login
        here, not your Zoho password. Then try again.
      </p>
      {refused && <Callout tone="warn" title={REFUSALS[refused]} />}
      <TextField label="User name" name="username" />
      <TextField
        label="Password"
        name="password"
        kind="passphrase"
        hint="It is kept in the system keychain. You can remove it in Settings."
      />
    </Dialog>
  );
}

export function ProxyLoginPrompt() {
  const { proxyChallenge, locked } = useStore(appState);
  const isDismissed = useStore(isPromptDismissed);
  useEffect(() => isPromptDismissed.set(false), [proxyChallenge?.address]);
  if (!proxyChallenge || locked || isDismissed) return null;
  return <ProxyLoginDialog key={proxyChallenge.address} {...proxyChallenge} />;
}
