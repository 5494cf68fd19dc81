import * as v from 'valibot';
import { AppError } from '../../core/errors';
import type { Preferences } from '../../core/model';
import type { Disk } from './disk';
import { FORMAT, parseStored, Recent, Settings } from './format';

export const emptySettings = (preferences: Preferences): Settings => ({
  format: FORMAT,
  revision: '',
  preferences,
  locked: false,
  clients: [],
  tokens: [],
  unsettled: {},
  rebuild: null,
});

/** Reads the profile. A damaged file is set aside, and it or a missing one asks for a rebuild from the keychain. */
export function loadSettings(disk: Disk, defaults: Preferences): { settings: Settings; recent: Recent['tokens'] } {
  const text = disk.read('settings');
  const settings = parseStored(Settings, text);
  if (settings) {
    const recent = parseStored(Recent, disk.read('recent'));
    return { settings, recent: recent?.revision === settings.revision ? recent.tokens : [] };
  }
  const format = parseStored(v.object({ format: v.number() }), text)?.format ?? 0;
  if (format > FORMAT) throw new AppError('newer_format');
  const damagedCopy = text === null ? null : disk.setAside('settings');
  return { settings: { ...emptySettings(defaults), rebuild: { damagedCopy } }, recent: [] };
}
