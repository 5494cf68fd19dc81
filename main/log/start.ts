import { app } from 'electron';
import type { Profile } from '../profile';
import { log, openLog, report } from './log';

/** Opens the profile's log, and sends it every failure that nothing else handles. */
export function startLog({ directory, mode }: Profile): void {
  openLog(directory);
  const { electron, node } = process.versions;
  log(`Started ${APP_VERSION} (${mode}) on Electron ${electron}, Node ${node}, ${process.platform} ${process.arch}`);

  // These replace Electron's dialog and Node's warning, which both show the message. The app runs on, because it may
  // hold tokens that are not saved yet.
  process.on('uncaughtException', (error) => report(error, 'Uncaught exception'));
  process.on('unhandledRejection', (reason) => report(reason, 'Unhandled rejection'));
  app.on('render-process-gone', (_event, _contents, { reason }) => {
    if (reason !== 'clean-exit') log(`The page's process ended: ${reason}`);
  });
}
