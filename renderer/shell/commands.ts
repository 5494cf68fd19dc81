import type { Command } from '../../core/contracts/ipc';
import { copyToken, refreshToken } from '../actions';
import { dialog, selected } from '../state';

/** Carries out a choice from the native menu, or its shortcut. */
export function runCommand(command: Command): void {
  // Replacing an open dialog would lose what was typed in it.
  if (dialog.value) return;
  const token = selected.value;
  switch (command) {
    case 'add':
    case 'import':
    case 'build':
    case 'settings':
      return dialog.set({ kind: command });
    case 'search':
      return document.querySelector<HTMLInputElement>('#search')?.select();
    case 'copy':
      return void (token && copyToken(token));
    case 'refresh':
      return void (token && refreshToken(token));
    default:
      if (token) dialog.set({ kind: command, token });
  }
}
