import type { ActivityEntry } from '../../core/guard';
import { LIMITS } from '../../core/limits';
import type { Disk } from './disk';
import { Activity, parseStored } from './format';

/** A repeat is looked for this far back, so that scripts which take turns still fold. */
const FOLD = { entries: 50, ms: 10 * 60_000 };
const LAZY_WRITE_MS = 1000;

/** Who took or was refused what. The file is read at first use, and written a moment after a change. */
export class ActivityLog {
  /** Oldest first. */
  private loaded: ActivityEntry[] | undefined;
  private unsaved = false;
  /** A file that could not be read must not be written over. */
  private writable = true;
  private cancelWrite: (() => void) | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly after: (ms: number, callback: () => void) => () => void,
  ) {}

  get newestFirst(): ActivityEntry[] {
    return this.entries.toReversed();
  }

  add(entry: Omit<ActivityEntry, 'count'>): void {
    const { entries } = this;
    const recent = entries.slice(-FOLD.entries);
    const repeat = recent.findLastIndex(
      (old) =>
        Math.abs(entry.at - old.at) < FOLD.ms &&
        (['tokenId', 'name', 'action', 'caller', 'outcome', 'call'] as const).every(
          (field) => old[field] === entry[field],
        ),
    );
    const [folded] = repeat < 0 ? [] : entries.splice(repeat - recent.length, 1);
    if (entries.push({ ...entry, count: (folded?.count ?? 0) + 1 }) > LIMITS.activityEntries) entries.shift();
    this.unsaved = true;
    this.cancelWrite ??= this.after(LAZY_WRITE_MS, () => this.flush());
  }

  flush(): void {
    this.cancelWrite?.();
    this.cancelWrite = undefined;
    if (!this.unsaved || !this.writable) return;
    try {
      this.disk.write('activity', { entries: this.entries });
      this.unsaved = false;
    } catch {
      // The settings file reports a failing disk. These entries go out with the next write.
    }
  }

  private get entries(): ActivityEntry[] {
    return (this.loaded ??= this.read());
  }

  private read(): ActivityEntry[] {
    try {
      const text = this.disk.read('activity');
      const stored = parseStored(Activity, text);
      if (text !== null && !stored) this.disk.setAside('activity');
      return stored?.entries.slice(-LIMITS.activityEntries) ?? [];
    } catch {
      this.writable = false;
      return [];
    }
  }
}
