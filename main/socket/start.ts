import { writeFileSync } from 'node:fs';
import { app } from 'electron';
import { AppError, systemCode } from '../../core/errors';
import { installedAppNote, socketPath } from '../../core/contracts/socket';
import type { Context } from '../context';
import { ownExecutable } from '../desktop/login-item';
import { claimScratchDirectory } from '../profile';
import { openSockets } from './listen';
import { keepNamesFile } from './names-file';

/** Opens the socket for ztm and other programs. The window works without it, so a failure is only reported. */
export async function startCommandLine({ profile, service }: Context, onUse: () => void): Promise<void> {
  const { machine, mode, directory } = profile;
  try {
    const demo = mode === 'demo';
    if (!socketPath(machine, { demo }).startsWith(directory)) claimScratchDirectory(machine);
    app.on('will-quit', await openSockets(service, machine, { demo, onUse }));
    if (!demo) keepNamesFile(service, directory);
    if (app.isPackaged && !demo) writeFileSync(installedAppNote(machine), ownExecutable(), { mode: 0o600 });
  } catch (error) {
    const reason = error instanceof AppError ? error.message : `Its socket could not be set up (${systemCode(error)}).`;
    service.showNotice(`The command line may not reach the app. ${reason} Fix that and restart the app.`);
  }
}
