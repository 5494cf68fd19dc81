import type { Preferences } from '../../core/tokens';
import { whoCanUnlock } from '../access-control/unlocking';
import { SelectField, Switch } from '../ui/fields';

const IDLE_MINUTES = [0, 5, 15, 30, 60];

interface Props {
  preferences: Preferences;
  touchId: boolean;
  change: (changes: Partial<Preferences>) => void;
}

export function LockSettings({ preferences, touchId, change }: Props) {
  const { lockOnSleep, lockOnScreenLock, lockIdleMinutes } = preferences;
  return (
    <>
      <p class="muted">
        While the app is locked, scripts and tools get no tokens, and Keep fresh pauses. {whoCanUnlock(touchId)}
      </p>
      <Switch label="Lock on sleep" checked={lockOnSleep} onChange={(on) => change({ lockOnSleep: on })} />
      <Switch
        label="Lock with the screen"
        checked={lockOnScreenLock}
        onChange={(on) => change({ lockOnScreenLock: on })}
      />
      <SelectField
        label="Lock when the computer is idle"
        value={String(lockIdleMinutes)}
        options={[...new Set([...IDLE_MINUTES, lockIdleMinutes])].map(
          (minutes) => [String(minutes), minutes ? `After ${minutes} min` : 'Never'] as const,
        )}
        onChange={(minutes) => change({ lockIdleMinutes: Number(minutes) })}
      />
    </>
  );
}
