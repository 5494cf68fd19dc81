import { FileWarning, LockKeyhole } from 'lucide-preact';
import type { Problem } from '../../core/errors';
import { call, useTask } from '../api';
import { Button } from '../ui/Button';

const KEYCHAIN_STEPS: Record<string, [title: string, text: string][]> = {
  darwin: [
    ['Unlock it', 'Open Keychain Access and unlock the login keychain.'],
    ['Let the app in', 'When macOS asks, choose Always Allow.'],
  ],
  win32: [['Start Credential Manager', 'Open Services, and start the Credential Manager service.']],
  linux: [
    ['If it is locked', 'Unlock the Login keyring in Passwords and Keys, or open your wallet in KWallet or KeePassXC.'],
    [
      'If there is none',
      'Install one, then log out and in. On Debian or Ubuntu: sudo apt install gnome-keyring libsecret-1-0',
    ],
  ],
};

function Retry() {
  const task = useTask();
  return (
    <div class="cluster">
      <Button look="primary" busy={task.busy} onClick={() => task.run(() => call('retryStorage'))}>
        Try again
      </Button>
      <span role="status" class="muted">
        {task.problem && 'No change yet.'}
      </span>
    </div>
  );
}

export function KeychainTrouble({ platform }: { platform: string }) {
  return (
    <div class="screen">
      <LockKeyhole size={36} class="warn" aria-hidden="true" />
      <div role="alert" class="stack">
        <h1>The keychain is locked or missing</h1>
        <p class="muted">
          Your secrets live in the system keychain and nowhere else, so the app needs it. Nothing has been changed or
          lost.
        </p>
      </div>
      <ul class="steps">
        {(KEYCHAIN_STEPS[platform] ?? KEYCHAIN_STEPS.linux)?.map(([title, text]) => (
          <li key={title}>
            <strong>{title}</strong>
            <span>{text}</span>
          </li>
        ))}
      </ul>
      <Retry />
    </div>
  );
}

export function ProfileTrouble({ problem }: { problem: Problem }) {
  return (
    <div class="screen">
      <FileWarning size={36} class="warn" aria-hidden="true" />
      <div role="alert" class="stack">
        <h1>Your tokens cannot be opened</h1>
        <p>{problem.message}</p>
        <p class="muted">{problem.next}</p>
      </div>
      <Retry />
    </div>
  );
}
