import { CircleHelp, FileDown, Plus, Settings } from 'lucide-preact';
import icon from '../../assets/icon.svg';
import { openManual } from '../actions';
import { dialog } from '../state';
import { Button } from '../ui/Button';
import { ZohoLink } from '../ui/ZohoLink';

export function Welcome() {
  return (
    <div class="screen">
      <img src={icon} alt="" width={64} height={64} />
      <h1>Add your first Zoho token</h1>
      <p class="muted">
        Trade a grant code once. After that, a working access token is one click or one command away, and the secrets
        stay in your system keychain.
      </p>
      <ol class="steps">
        <li>
          <strong>Create a Self Client</strong>
          <span>
            Open Zoho’s <ZohoLink page="console" region="us" /> and choose Add Client, then Self Client.
          </span>
        </li>
        <li>
          <strong>Generate a code</strong>
          <span>
            On the Generate Code tab, enter the scopes you need and pick 10 minutes. Not sure which?{' '}
            <Button look="link" onClick={() => dialog.set({ kind: 'build' })}>
              Build scopes
            </Button>
          </span>
        </li>
        <li>
          <strong>Bring it here</strong>
          <span>
            Paste the code, with the ID and secret from the Client Secret tab. Or drop the downloaded self_client.json
            on this window.
          </span>
        </li>
      </ol>
      <div class="cluster">
        <Button look="primary" icon={Plus} onClick={() => dialog.set({ kind: 'add' })}>
          Add token
        </Button>
        <Button icon={FileDown} onClick={() => dialog.set({ kind: 'import' })}>
          Import
        </Button>
        <Button look="quiet" onClick={() => dialog.set({ kind: 'restore' })}>
          Restore a backup
        </Button>
        <Button icon={CircleHelp} label="Manual" onClick={openManual} />
        <Button icon={Settings} label="Settings" onClick={() => dialog.set({ kind: 'settings' })} />
      </div>
    </div>
  );
}
