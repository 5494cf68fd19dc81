// The desktop's part in locking: when to lock by itself, and the proof that unlocking asks for.
import { powerMonitor, systemPreferences } from 'electron';
import { AppError } from '../../core/errors';
import type { TokenService } from '../tokens/service';
import { usesTouchId } from './touch-id';

const POLL_MS = 10_000;

export function lockWhenAway(service: TokenService): void {
  const preferences = () => service.settings.preferences;
  let timer: NodeJS.Timeout | undefined;

  function look() {
    const { lockOnScreenLock, lockIdleMinutes } = preferences();
    // Linux has no event for a locked screen.
    const screenLocked = lockOnScreenLock && powerMonitor.getSystemIdleState(1) === 'locked';
    if (screenLocked || (lockIdleMinutes > 0 && powerMonitor.getSystemIdleTime() >= lockIdleMinutes * 60))
      service.lock();
  }

  function watchIfWanted() {
    const wanted = !service.isLocked && (preferences().lockOnScreenLock || preferences().lockIdleMinutes > 0);
    if (!wanted) clearInterval(timer);
    timer = wanted ? (timer ?? setInterval(look, POLL_MS)) : undefined;
  }

  const lockIfWanted = (preference: 'lockOnSleep' | 'lockOnScreenLock') => () => {
    if (preferences()[preference]) service.lock();
  };
  // Waking locks too, as the system may not have waited for the app before it slept.
  powerMonitor.on('suspend', lockIfWanted('lockOnSleep'));
  powerMonitor.on('resume', lockIfWanted('lockOnSleep'));
  powerMonitor.on('lock-screen', lockIfWanted('lockOnScreenLock'));
  service.subscribe(watchIfWanted);
  watchIfWanted();
}

export async function unlock(service: TokenService): Promise<void> {
  if (usesTouchId()) {
    await systemPreferences.promptTouchID('unlock your Zoho tokens').catch(() => {
      throw new AppError('locked', { message: 'Touch ID did not confirm that it is you.', next: 'Try again.' });
    });
  }
  service.unlock();
}
