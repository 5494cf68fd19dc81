import { app, dialog } from 'electron';
import { plural } from '../../core/text/clean';
import type { Context } from '../context';

/** A keychain that hangs must not keep the app from ending. */
const TIDY_UP_MS = 5000;

function mayDropUnsavedTokens({ service, window }: Context): boolean {
  if (service.alerts.unsaved.length === 0) return true;
  window.open();
  const choice = dialog.showMessageBoxSync({
    type: 'warning',
    message: 'Some tokens have not been saved.',
    detail: 'The keychain would not store them. If you quit now, they are lost.',
    buttons: ['Go Back', 'Quit Anyway'],
    defaultId: 0,
    cancelId: 0,
  });
  return choice === 1;
}

async function finishWrites({ service }: Context): Promise<void> {
  const { writesInProgress } = service.apiCalls;
  if (writesInProgress > 0)
    service.showNotice(
      `Quitting once Zoho has answered ${plural(writesInProgress, 'call')}. It waits up to 30 seconds.`,
    );
  await service.apiCalls.finishWrites();
}

/** Clears the clipboard and finishes writes before the app ends. Returns a way to ask whether it is ending. */
export function tidyUpOnQuit(context: Context): () => boolean {
  let stage: 'running' | 'tidying' | 'done' = 'running';

  async function tidyUp() {
    stage = 'tidying';
    await context.service.finishTokenRequests();
    if (!mayDropUnsavedTokens(context)) {
      stage = 'running';
      context.installedUpdate.restartAtQuit(false);
      return;
    }
    await finishWrites(context);
    await Promise.race([
      Promise.allSettled([context.clipboard.clear(), context.service.stop()]),
      new Promise((resolve) => setTimeout(resolve, TIDY_UP_MS)),
    ]);
    stage = 'done';
    // Not from within the event: Electron would take the prevented quit for the latest word.
    setImmediate(() => app.quit());
  }

  // electron-store's file writer takes these signals over from Electron, and would end the process on the spot.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.quit());
  // The same goes for this one, where the write should simply fail.
  process.on('SIGXFSZ', () => {});
  app.on('before-quit', (event) => {
    if (stage === 'done') return;
    event.preventDefault();
    if (stage === 'running') void tidyUp();
  });
  // At a Windows logout or shutdown, before-quit never comes. Only a window hears of it, so held tokens keep one open.
  const { service, window } = context;
  window.onSessionEnd = (event) => {
    if (stage === 'done') return;
    if (service.alerts.unsaved.length > 0 || service.isBusy) event.preventDefault();
    app.quit();
  };
  service.subscribe(() => {
    if (process.platform === 'win32' && !window.current && service.alerts.unsaved.length > 0) window.open();
  });
  return () => stage === 'done';
}
