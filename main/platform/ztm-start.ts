// What a program with a bare environment must be told, so that it can start ztm.
import { pathsOf, type Machine } from '../../core/contracts/profile';

/** Where Node may be, the likeliest first. An app that was started at login has little on its own PATH. */
export function nodeCandidates({ env, platform }: Machine, appRoot: string): string[] {
  const paths = pathsOf({ platform });
  const isWindows = platform === 'win32';
  // npm puts a global package in PREFIX/lib/node_modules, or on Windows in PREFIX\node_modules.
  const besideGlobalPackages = paths.join(appRoot, isWindows ? '../..' : '../../../bin');
  const usual = isWindows
    ? [paths.join(env.ProgramFiles ?? 'C:\\Program Files', 'nodejs')]
    : ['/opt/homebrew/bin', '/usr/local/bin', '/usr/bin'];
  const onPath = (env.PATH ?? '').split(paths.delimiter).filter((folder) => paths.isAbsolute(folder));
  return [...onPath, besideGlobalPackages, ...usual].map((folder) =>
    paths.join(folder, isWindows ? 'node.exe' : 'node'),
  );
}

/** The variables that move a profile. An MCP client hands its servers few of its own. */
export function profileVariables({ env, platform }: Machine): Record<string, string> {
  const { ZTM_HOME, ZTM_SIMULATOR, XDG_CONFIG_HOME } = env;
  return {
    ...(ZTM_HOME && { ZTM_HOME: pathsOf({ platform }).resolve(ZTM_HOME) }),
    ...(!ZTM_HOME && platform === 'linux' && XDG_CONFIG_HOME && { XDG_CONFIG_HOME }),
    ...(ZTM_SIMULATOR && { ZTM_SIMULATOR }),
  };
}
