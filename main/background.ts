// The parts that the first paint does not need. They load once the list is on screen, or at once without a window.
import { powerMonitor } from 'electron';
import type { Context } from './context';
import { notify } from './desktop/notify';
import { Presence } from './desktop/presence';
import { tidyUpOnQuit } from './desktop/quitting';
import { desktopHasTray, showTray } from './desktop/tray';
import { startCommandLine } from './socket/start';

export async function startBackground(context: Context, { atLogin }: { atLogin: boolean }): Promise<void> {
  const { service, window } = context;
  const presence = new Presence(context, tidyUpOnQuit(context));
  service.keepFresh.onAttention = ({ name }, problem) => notify(context, `“${name}” needs attention`, problem);
  powerMonitor.on('resume', () => service.keepFresh.wake());
  await Promise.all([startCommandLine(context, () => presence.noteUse()), service.start()]);
  showTray(context);
  presence.noteUse();
  if (atLogin && !(await desktopHasTray())) window.open();
}
