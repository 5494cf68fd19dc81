// The parts that the first paint does not need. They load once the list is on screen, or at once without a window.
import { powerMonitor } from 'electron';
import { toProblem } from '../core/errors';
import type { Context } from './context';
import { renewCommand } from './desktop/install-command';
import { collectLaunchGarbage } from './desktop/launch-garbage';
import { lockWhenAway } from './desktop/locking';
import { canStartAtLogin, renewLoginItem } from './desktop/login-item';
import { notify } from './desktop/notify';
import { Presence } from './desktop/presence';
import { tidyUpOnQuit } from './desktop/quitting';
import { onVirtualDisplay } from './desktop/single-instance';
import { desktopHasTray, showTray } from './desktop/tray';
import { startCommandLine } from './socket/start';

/** An update or a move changes the app's path, which the login entry and an AppImage's ztm both hold. */
function renewOutsideLinks({ profile, service }: Context): void {
  try {
    if (service.settings.preferences.startAtLogin && canStartAtLogin(profile)) renewLoginItem();
    if (profile.mode !== 'demo') renewCommand();
  } catch (error) {
    const { message, next } = toProblem(error);
    service.showNotice(`${message} ${next}`);
  }
}

export async function startBackground(context: Context, { atLogin }: { atLogin: boolean }): Promise<void> {
  const { service, window } = context;
  const presence = new Presence(context, tidyUpOnQuit(context));
  service.onAttention(({ name }, problem) => notify(context, `“${name}” needs attention`, problem));
  service.onPrompt(() => {
    if (!onVirtualDisplay) window.open();
    return !onVirtualDisplay;
  });
  powerMonitor.on('resume', () => service.wake());
  await Promise.all([startCommandLine(context, () => presence.noteUse()), service.start()]);
  lockWhenAway(service);
  showTray(context);
  renewOutsideLinks(context);
  presence.noteUse();
  collectLaunchGarbage();
  if (atLogin && !(await desktopHasTray())) window.open();
}
