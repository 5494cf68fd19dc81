import { useEffect, useState } from 'preact/hooks';
import { call, type Task } from '../api';
import { appState } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { isPromptDismissed } from './ProxyLoginPrompt';

/** Shows only where a proxy asks for a login, or has a saved one. */
export function ProxySettings({ task }: { task: Task }) {
  const asking = useStore(appState).proxyChallenge?.address;
  const [saved, setSaved] = useState<string[]>([]);
  const load = () => call('savedProxyLogins').then(setSaved);
  const forget = (address: string) => task.run(() => call('forgetProxyLogin', { address }).then(load));
  // Without a keychain there is no login to list, and the other settings still work.
  useEffect(() => void load().catch(() => setSaved([])), [asking]);

  const addresses = asking && !saved.includes(asking) ? [asking, ...saved] : saved;
  if (addresses.length === 0) return null;
  return (
    <section class="settings" aria-label="Proxy">
      <h3>Proxy</h3>
      <ul class="stack">
        {addresses.map((address) => (
          <li key={address} class="cluster">
            <span class="grow">
              <code>{address}</code> {address === asking ? 'asks for a login.' : 'has a login in the keychain.'}
            </span>
            {address === asking && <Button onClick={() => isPromptDismissed.set(false)}>Log in…</Button>}
            {saved.includes(address) && <Button onClick={() => forget(address)}>Forget login</Button>}
          </li>
        ))}
      </ul>
    </section>
  );
}
