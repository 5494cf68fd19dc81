import type { Command, Tab } from '../../core/contracts/menu';
import { attempt, copyToken, refreshToken } from '../actions';
import { call } from '../api';
import { areSeveralSelected, selectedTokens } from '../list/selection';
import { removeTokens } from '../list/selection-actions';
import { appState, dialog, selected, showTab } from '../state';

/** Carries out a choice from the native menu, or its shortcut. */
export function runCommand(command: Command): void {
  if (command === 'lock') return void attempt(call('lock'));
  // Replacing an open dialog would lose what was typed in it.
  if (dialog.value || appState.value.locked || appState.value.prompts.length > 0) return;
  const token = selected.value;
  switch (command) {
    case 'add':
    case 'import':
    case 'build':
    case 'activity':
    case 'all-loans':
    case 'explain':
    case 'restore':
    case 'settings':
      return dialog.set({ kind: command });
    case 'backup':
      return dialog.set({ kind: command, tokens: areSeveralSelected() ? selectedTokens() : undefined });
    case 'remove':
      return removeTokens(selectedTokens());
    case 'test-all':
      return token ? dialog.set({ kind: command }) : undefined;
    case 'tab-scopes':
    case 'tab-loans':
    case 'tab-activity':
    case 'tab-connection':
      return showTab(command.slice('tab-'.length) as Tab);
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
