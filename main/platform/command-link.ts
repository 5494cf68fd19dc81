// Where the app itself puts ztm, for the two kinds of package that have no install step.
import { posix } from 'node:path';

interface Installation {
  platform: string;
  packaged: boolean;
  appImage: string | null;
  resources: string;
  home: string;
  env: NodeJS.ProcessEnv;
  canWrite: (folder: string) => boolean;
}

export interface LinkPlan {
  link: string;
  /** The relay that the link leads to. */
  relay: string;
  onPath: boolean;
  /** The app runs from a disk image or a quarantine folder, whose path will not last. */
  isTemporaryPlace: boolean;
}

export function planCommandLink({
  platform,
  packaged,
  appImage,
  resources,
  home,
  env,
  canWrite,
}: Installation): LinkPlan | null {
  if (!packaged || (platform !== 'darwin' && !appImage)) return null;
  const shared = platform === 'darwin' && canWrite('/usr/local/bin');
  const folder = shared ? '/usr/local/bin' : posix.join(home, '.local/bin');
  const data = env.XDG_DATA_HOME || posix.join(home, '.local/share');
  return {
    link: posix.join(folder, 'ztm'),
    // An AppImage's files are there only while it runs, so its relay is copied out.
    relay: posix.join(appImage ? posix.join(data, 'zoho-token-manager') : resources, 'bin/ztm'),
    onPath: shared || (env.PATH ?? '').split(':').includes(folder),
    isTemporaryPlace:
      platform === 'darwin' && /^\/Volumes\/|\/AppTranslocation\//.test(resources) && !canWrite(resources),
  };
}
