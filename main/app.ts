// All of the app but its first paint. It is one bundle, loaded whole, so an update cannot take away a part of it.
import { powerMonitor } from 'electron';
import { toProblem } from '../core/errors';
import { realBackends } from './backends';
import type { Context } from './context';
import { startDemo } from './demo';
import { SecretClipboard } from './desktop/clipboard';
import { renewCommand } from './desktop/install-command';
import { InstalledUpdate } from './desktop/installed-update';
import { lockWhenAway } from './desktop/locking';
import { canStartAtLogin, renewLoginItem } from './desktop/login-item';
import { notify } from './desktop/notify';
import { KeepRunning } from './desktop/keep-running';
import { tidyUpOnQuit } from './desktop/quitting';
import { onVirtualDisplay } from './desktop/single-instance';
import { desktopHasTray, showTray } from './desktop/tray';
import type { MainWindow } from './desktop/window';
import { answerWindow } from './ipc/handlers';
import type { AnswerAction } from './ipc/serve';
import type { Profile } from './profile';
import { openProxyLogins } from './proxy-login/open';
import { startCommandLine } from './socket/start';
import { TokenService } from './tokens/service';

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

async function createContext(profile: Profile, window: MainWindow): Promise<Context> {
  const demo = profile.mode === 'demo' ? await startDemo(profile) : null;
  const proxyLogins = openProxyLogins(profile);
  const service = demo?.service ?? new TokenService(realBackends(profile, proxyLogins));
  const clipboard = new SecretClipboard(
    () => service.settings.preferences.clipboardSeconds,
    () => window.current?.isFocused() ?? false,
  );
  service.subscribe(() => {
    if (service.isLocked) clipboard.clear().catch(() => {});
  });
  return { profile, service, window, clipboard, proxyLogins, demo, installedUpdate: new InstalledUpdate() };
}

interface Start {
  profile: Profile;
  window: MainWindow;
  atLogin: boolean;
  /** Called as soon as the page's actions can be answered. */
  onReady: (answer: AnswerAction) => void;
}

export async function startApp({ profile, window, atLogin, onReady }: Start): Promise<void> {
  const context = await createContext(profile, window);
  const { service } = context;
  onReady(answerWindow(context));
  const keepRunning = new KeepRunning(context, tidyUpOnQuit(context));
  service.keepFresh.onAttention(({ name }, problem) => notify(context, `“${name}” needs attention`, problem));
  service.approvals.showPromptsWith(() => {
    if (!onVirtualDisplay) window.open();
    return !onVirtualDisplay;
  });
  powerMonitor.on('resume', () => service.keepFresh.wake());
  await Promise.all([startCommandLine(context, () => keepRunning.noteUse()), service.start()]);
  lockWhenAway(service);
  showTray(context);
  renewOutsideLinks(context);
  keepRunning.noteUse();
  if (atLogin && !(await desktopHasTray())) window.open();
}
