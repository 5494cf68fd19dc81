import type { Command } from './command';
import * as token from './token';

/** In the order of help. The others load only when they are needed, which keeps `ztm token` close to a bare `node`. */
const LOADERS: Record<string, () => Promise<{ command: Command }>> = {
  list: () => import('./list'),
  token: async () => token,
  exec: () => import('./exec'),
  api: () => import('./api'),
  lend: () => import('./lend'),
  loans: () => import('./loans'),
  import: () => import('./import'),
  can: () => import('./can'),
  scopes: () => import('./scopes'),
  explain: () => import('./explain'),
  activity: () => import('./activity'),
  revoke: () => import('./revoke'),
  lock: () => import('./lock'),
  socket: () => import('./socket'),
  completion: () => import('./completion'),
};

export const COMMAND_NAMES = Object.keys(LOADERS);

export async function loadCommand(name: string): Promise<Command | undefined> {
  return COMMAND_NAMES.includes(name) ? (await LOADERS[name]?.())?.command : undefined;
}

export async function loadAllCommands(): Promise<Map<string, Command>> {
  const commands = new Map<string, Command>();
  for (const [name, load] of Object.entries(LOADERS)) commands.set(name, (await load()).command);
  return commands;
}
