import type { Update } from '../../core/contracts/ipc';
import type { Profile } from '../profile';
import { readSettings } from '../storage/load-settings';
import { readProfileFile } from '../storage/profile-files';
import { toView } from '../storage/token-view';

/** What the page shows before the token service has loaded, as JSON. Null if only the service can tell. */
export function readFirstList({ mode, directory }: Profile): string | null {
  if (mode === 'demo') return null;
  try {
    const loaded = readSettings((name) => readProfileFile(directory, name));
    if (!loaded) return null;
    const { preferences, clients, locked, tokens } = loaded.settings;
    const alerts = { blocked: null, keychain: null, disk: null, notice: null, unsaved: [] };
    const app = { mode, platform: process.platform, preferences, clients, locked, alerts };
    const update: Update = {
      app: {
        ...app,
        prompts: [],
        loans: [],
        signIn: null,
        proxyChallenge: null,
        isUpdateInstalled: false,
        programRefusedAt: null,
        touchId: false,
      },
      changed: [...tokens, ...loaded.recent].map(toView),
      removed: [],
    };
    return JSON.stringify(update);
  } catch {
    // The service reads the files again, and reports what is wrong with them.
    return null;
  }
}
