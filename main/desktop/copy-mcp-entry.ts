// Copies the entry that starts an MCP server under ztm. The entry holds no credentials, and making it lends nothing.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { app } from 'electron';
import { assertLendable } from '../../core/calls/loan-limits';
import type { Input } from '../../core/contracts/ipc';
import type { Machine } from '../../core/contracts/profile';
import { AppError } from '../../core/errors';
import { mcpEntry, type ZtmStart } from '../../core/output/mcp-entry';
import { readServerCommand } from '../../core/output/server-command';
import { splitScopes } from '../../core/scopes/read-list';
import type { Context } from '../context';
import { nodeCandidates, profileVariables } from '../platform/ztm-start';
import { lastingRelayPath } from './install-command';

function nodePath(machine: Machine): string {
  const found = nodeCandidates(machine, app.getAppPath()).find((path) => existsSync(path));
  if (!found)
    throw new AppError('not_found', {
      message: 'Node was not found, and this copy of ztm needs it.',
      next: 'Quit the app, start it from a terminal, and try again.',
    });
  // fnm links the folder for one shell only. The file's own link stays, since Homebrew's target goes at each upgrade.
  return join(realpathSync(dirname(found)), basename(found));
}

/** npm's own link to ztm looks for Node on the PATH, and on Windows it is a .cmd file, which needs a shell. */
function ztmStart(machine: Machine): ZtmStart {
  const env = profileVariables(machine);
  if (app.isPackaged) return { command: lastingRelayPath(), args: [], env };
  return { command: nodePath(machine), args: [join(app.getAppPath(), 'dist', 'cli', 'ztm.cjs')], env };
}

export async function copyMcpEntry(
  { service, clipboard, profile: { machine } }: Context,
  { id, readOnly, scopes: scopeList, serverCommand }: Input<'copyMcpEntry'>,
): Promise<void> {
  const token = service.view(id);
  if (!token) throw new AppError('not_found');
  const scopes = scopeList === null ? null : splitScopes(scopeList);
  if (scopes) assertLendable(token.scopes, scopes);
  const serverWords = readServerCommand(serverCommand, machine.platform);
  await clipboard.copyPlain(mcpEntry(ztmStart(machine), token.name, { readOnly, scopes }, serverWords));
}
