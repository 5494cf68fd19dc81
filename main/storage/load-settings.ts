import * as v from 'valibot';
import { AppError } from '../../core/errors';
import type { Preferences } from '../../core/tokens';
import type { Disk } from './disk';
import { FORMAT, parseStored, Recent, Settings } from './format';

export const emptySettings = (preferences: Preferences): Settings => ({
  format: FORMAT,
  revision: '',
  preferences,
  locked: false,
  clients: [],
  tokens: [],
  pendingWrites: {},
  rebuild: null,
});

export interface Loaded {
  settings: Settings;
  /** Newer versions of some of the tokens in `settings`. */
  recent: Recent['tokens'];
}

/** Null if the settings file is missing, damaged or of a newer format. It changes nothing. */
export function readSettings(read: Disk['read']): Loaded | null {
  const settings = parseStored(Settings, read('settings'));
  if (!settings) return null;
  const recent = parseStored(Recent, read('recent'));
  return { settings, recent: recent?.revision === settings.revision ? recent.tokens : [] };
}

/** Reads the profile. A damaged file is set aside, and it or a missing one asks for a rebuild from the keychain. */
export function loadSettings(disk: Disk, defaults: Preferences): Loaded {
  const loaded = readSettings((name) => disk.read(name));
  if (loaded) return loaded;
  const text = disk.read('settings');
  const format = parseStored(v.object({ format: v.number() }), text)?.format ?? 0;
  if (format > FORMAT) throw new AppError('newer_format');
  const damagedCopy = text === null ? null : disk.setAside('settings');
  return { settings: { ...emptySettings(defaults), rebuild: { damagedCopy } }, recent: [] };
}
