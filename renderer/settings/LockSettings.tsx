import type { Preferences } from '../../core/model';
import { SelectField, Switch } from '../ui/fields';

const IDLE_MINUTES = [0, 5, 15, 30, 60];

interface Props {
  preferences: Preferences;
  change: (changes: Partial<Preferences>) => void;
}

export function LockSettings({ preferences: { lockOnSleep, lockOnScreenLock, lockIdleMinutes }, change }: Props) {
  return (
    <>
      <Switch label="Lock on sleep" checked={lockOnSleep} onChange={(on) => change({ lockOnSleep: on })} />
      <Switch
        label="Lock with the screen"
        checked={lockOnScreenLock}
        onChange={(on) => change({ lockOnScreenLock: on })}
      />
      <SelectField
        label="Lock when the computer is idle"
        hint="While locked, scripts get no tokens and Keep fresh rests."
        value={String(lockIdleMinutes)}
        options={[...new Set([...IDLE_MINUTES, lockIdleMinutes])].map(
          (minutes) => [String(minutes), minutes ? `After ${minutes} min` : 'Never'] as const,
        )}
        onChange={(minutes) => change({ lockIdleMinutes: Number(minutes) })}
      />
    </>
  );
}
