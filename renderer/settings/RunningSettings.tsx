import type { DesktopFacts } from '../../core/contracts/ipc';
import type { Preferences } from '../../core/tokens';
import { Switch } from '../ui/fields';

interface Props {
  preferences: Preferences;
  /** Null until the desktop has answered. */
  desktop: DesktopFacts | null;
  change: (changes: Partial<Preferences>) => void;
}

/** The settings that decide when the app runs. */
export function RunningSettings({ preferences, desktop, change }: Props) {
  return (
    <>
      <Switch
        label="Keep running when the window is closed"
        checked={preferences.keepRunning}
        onChange={(keepRunning) => change({ keepRunning })}
        hint={
          desktop?.hasTray === false
            ? 'This desktop has no tray, so closing will minimize the window instead. Quit from the File menu.'
            : 'The app stays in the tray, keeping tokens fresh.'
        }
      />
      <Switch
        label="Start at login"
        checked={preferences.startAtLogin}
        disabled={!desktop?.canStartAtLogin}
        onChange={(startAtLogin) => change({ startAtLogin })}
        hint={
          desktop?.canStartAtLogin === false
            ? 'Only for the standard profile, not the demo, a simulator or ZTM_HOME.'
            : 'Starts in the tray, where there is one.'
        }
      />
    </>
  );
}
