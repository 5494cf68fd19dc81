import { CircleHelp, FileDown, Plus, Settings } from 'lucide-preact';
import icon from '../../assets/icon.svg';
import { openManual } from '../actions';
import { dialog } from '../state';
import { Button } from '../ui/Button';

export function Welcome() {
  return (
    <div class="screen">
      <img src={icon} alt="" width={64} height={64} />
      <h1>Add your first Zoho token</h1>
      <p class="muted">
        Exchange a grant code once. After that, a working access token is one click or one command away, and the secrets
        stay in your system keychain.
      </p>
      <ol class="steps">
        <li>
          <strong>Choose what it may do</strong>
          <span>
            Paste the scopes that you need. Not sure which?{' '}
            <Button look="link" onClick={() => dialog.set({ kind: 'build' })}>
              Build scopes
            </Button>
          </span>
        </li>
        <li>
          <strong>Get a code from Zoho</strong>
          <span>The Add token form opens Zoho’s API console, and says what to choose there.</span>
        </li>
        <li>
          <strong>Exchange it here</strong>
          <span>The app saves the token and tests it. Then copy it, lend it, or use it from a script.</span>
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
      <p class="hint">
        Did Zoho refuse a call?{' '}
        <Button look="link" onClick={() => dialog.set({ kind: 'explain' })}>
          Explain an error
        </Button>
      </p>
    </div>
  );
}
