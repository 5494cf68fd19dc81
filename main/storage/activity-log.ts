import type { ActivityEntry } from '../../core/activity';
import { ActivityEntries } from './activity-entries';
import type { DelayedWriter, DelayedWrites } from './delayed-writes';
import type { Disk } from './disk';
import { ActivityLine, Format2Activity, parseStored } from './format';

const WRITE_DELAY_MS = 1000;
/** The file is written anew once it has this many lines more than twice the entries. */
const SPARE_LINES = 1000;

/** Who used what. The file is read at first use, and new entries are appended to it a moment after they come. */
export class ActivityLog {
  private loaded: ActivityEntries | undefined;
  private readonly unsaved = new Map<number, ActivityLine>();
  private linesInFile = 0;
  /** The file lacks entries that are not in `unsaved`, or may end in half a line. */
  private needsRewrite = false;
  /** A file that could not be read must not be written over. */
  private isWritable = true;
  private readonly writer: DelayedWriter;

  constructor(
    private readonly disk: Disk,
    delayedWrites: DelayedWrites,
  ) {
    this.writer = delayedWrites.addWriter(WRITE_DELAY_MS, () => this.write());
  }

  get newestFirst(): ActivityEntry[] {
    return this.entries.all.reverse().map(({ id: _id, ...entry }) => entry);
  }

  add(entry: Omit<ActivityEntry, 'count'>): void {
    const line = this.entries.add(entry);
    if (!this.isWritable) return;
    this.unsaved.delete(line.id);
    this.unsaved.set(line.id, line);
    this.writer.writeSoon();
  }

  private write(): void {
    const { entries, disk } = this;
    const added = [...this.unsaved.values()];
    this.unsaved.clear();
    const canAppend = !this.needsRewrite && this.linesInFile + added.length <= 2 * entries.size + SPARE_LINES;
    // It stays set if the write fails.
    this.needsRewrite = true;
    if (canAppend) {
      disk.appendLines('activity', added);
      this.linesInFile += added.length;
    } else {
      disk.writeLines('activity', entries.all);
      disk.remove('format2Activity');
      this.linesInFile = entries.size;
    }
    this.needsRewrite = false;
  }

  private get entries(): ActivityEntries {
    if (this.loaded) return this.loaded;
    this.loaded = new ActivityEntries();
    try {
      for (const line of this.read()) this.loaded.put(line);
    } catch {
      this.isWritable = false;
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
