// The first bundle: it opens the window and shows the list. Then it loads all the rest, which is app.ts.
import { app, dialog, Menu } from 'electron';
import { toProblem } from '../core/errors';
import { APP_ID } from './platform/login';
import { startedAtLogin } from './desktop/login-item';
import { openManual } from './desktop/manual';
import { installMenu } from './desktop/menu';
import { assertFitForRealTokens, lockDown, servePage } from './desktop/page-security';
import { BACKGROUND_FLAG, claimProfile, onSecondStart, quitWhenInputEnds } from './desktop/single-instance';
import { MainWindow } from './desktop/window';
import { readFirstList } from './ipc/first-list';
import { serveWindow } from './ipc/serve';
import { startLog } from './log/start';
import { openProfile } from './profile';

async function main(): Promise<void> {
  const profile = openProfile(process.argv.includes('--demo'));
  startLog(profile);
  if (profile.mode === 'real') assertFitForRealTokens();
  // Windows files notifications and the login entry under this, so it must never change during a run.
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
  if (!claimProfile(profile)) return app.quit();
  lockDown();
  // Node's transport speaks only HTTP/1.1, and Zoho must see the same request from Chromium's.
  app.commandLine.appendSwitch('disable-http2');
  const window = new MainWindow();
  // Spares Electron building its default menu.
  Menu.setApplicationMenu(null);

  if (process.argv.includes('--end-with-input')) quitWhenInputEnds();

  await app.whenReady();
  installMenu(
    (command) => window.command(command),
    () => openManual(window.current),
    () => window.onQuitChosen(),
  );
  const pageRequested = servePage();
  const atLogin = startedAtLogin();
  const windowless = atLogin || process.argv.includes(BACKGROUND_FLAG);
  const painted = windowless ? null : window.openAndPaint();
  onSecondStart(() => window.open());
  app.on('activate', () => window.open());

  // The list is read while Chromium is starting the page's process.
  if (painted) await Promise.race([pageRequested, painted]);
  const firstList = painted && readFirstList(profile);
  const onReady = serveWindow(window, firstList);
  if (firstList) await painted;
  const { startApp } = await import('./app');
  await startApp({ profile, window, atLogin, onReady });
}

main().catch((error: unknown) => {
  const { message, next } = toProblem(error);
  console.error(`${message} ${next}`);
  if (!process.argv.includes(BACKGROUND_FLAG))
    dialog.showErrorBox('Token Manager for Zoho could not start', `${message}\n\n${next}`);
  app.exit(1);
});
