import type { ActivityEntry } from '../../core/activity';
import { ActivityEntries } from './activity-entries';
import type { Disk } from './disk';
import { ActivityLine, Format2Activity, parseStored } from './format';

const LAZY_WRITE_MS = 1000;
/** The file is written anew once it has this many lines more than twice the entries. */
const SPARE_LINES = 1000;

/** Who used what. The file is read at first use, and new entries are appended to it a moment after they come. */
export class ActivityLog {
  private loaded: ActivityEntries | undefined;
  private readonly unsaved = new Map<number, ActivityLine>();
  private linesInFile = 0;
  /** The file is missing, or may end in half a line. */
  private needsRewrite = false;
  /** A file that could not be read must not be written over. */
  private isWritable = true;
  private cancelWrite: (() => void) | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly after: (ms: number, callback: () => void) => () => void,
  ) {}

  get newestFirst(): ActivityEntry[] {
    return this.entries.all.reverse().map(({ id: _id, ...entry }) => entry);
  }

  add(entry: Omit<ActivityEntry, 'count'>): void {
    const line = this.entries.add(entry);
    if (!this.isWritable) return;
    this.unsaved.delete(line.id);
    this.unsaved.set(line.id, line);
    this.cancelWrite ??= this.after(LAZY_WRITE_MS, () => this.flush());
  }

  flush(): void {
    this.cancelWrite?.();
    this.cancelWrite = undefined;
    if (!this.loaded || (this.unsaved.size === 0 && !this.needsRewrite)) return;
    try {
      this.write();
    } catch {
      // These entries go out with the next write.
      this.needsRewrite = true;
    }
    this.unsaved.clear();
  }

  private write(): void {
    const { entries, disk } = this;
    this.linesInFile += this.unsaved.size;
    if (!this.needsRewrite && this.linesInFile <= 2 * entries.size + SPARE_LINES) {
      disk.appendLines('activity', [...this.unsaved.values()]);
      return;
    }
    disk.writeLines('activity', entries.all);
    this.linesInFile = entries.size;
    this.needsRewrite = false;
    disk.remove('format2Activity');
  }

  private get entries(): ActivityEntries {
    if (this.loaded) return this.loaded;
    this.loaded = new ActivityEntries();
    try {
      for (const line of this.read()) this.loaded.put(line);
    } catch {
      this.isWritable = false;
      this.needsRewrite = false;
    }
    return this.loaded;
  }

  private read(): ActivityLine[] {
    const text = this.disk.read('activity');
    if (text === null) return this.readFormat2();
    const lines = text.split('\n');
    // A kill can leave half a line at the end.
    const unfinished = lines.pop();
    const parsed = lines.flatMap((line) => parseStored(ActivityLine, line) ?? []);
    const isDamaged = parsed.length < lines.length;
    if (isDamaged) this.disk.setAside('activity');
    this.needsRewrite = isDamaged || unfinished !== '';
    this.linesInFile = lines.length;
    return parsed;
  }

  private readFormat2(): ActivityLine[] {
    const text = this.disk.read('format2Activity');
    if (text === null) return [];
    const stored = parseStored(Format2Activity, text);
    if (!stored) this.disk.setAside('format2Activity');
    this.needsRewrite = true;
    return (stored?.entries ?? []).map((entry, position) => ({
      ...entry,
      id: position + 1,
      ...(entry.call?.startsWith('GET ') && { isRead: true }),
    }));
  }
}
