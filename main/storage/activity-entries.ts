import { succeeded, type ActivityEntry } from '../../core/activity';
import { LIMITS } from '../../core/limits';
import type { ActivityLine } from './format';

const REPEAT_MS = 10 * 60_000;

/** An entry pushes out only entries of its own kind, so that a sync job's reads cannot erase the rest. */
function kindOf(entry: ActivityEntry): 'successful-read' | 'failed-read' | 'other' {
  if (!entry.isRead) return 'other';
  return succeeded(entry) ? 'successful-read' : 'failed-read';
}

/** The same for an entry and its repeats, in whatever order their fields stand. */
function repeatKeyOf({ at: _at, count: _count, id: _id, ...fields }: Partial<ActivityLine>): string {
  return JSON.stringify(fields, Object.keys(fields).sort());
}

/** The activity in memory, oldest first. */
export class ActivityEntries {
  private readonly lines = new Map<number, ActivityLine>();
  private readonly idsByKind = new Map<ReturnType<typeof kindOf>, Set<number>>();
  private readonly idByRepeatKey = new Map<string, number>();
  private highestId = 0;

  get size(): number {
    return this.lines.size;
  }

  get all(): ActivityLine[] {
    return [...this.lines.values()];
  }

  /** A repeat raises the count of its earlier entry, and makes that the newest. */
  add(entry: Omit<ActivityEntry, 'count'>): ActivityLine {
    const earlier = this.lines.get(this.idByRepeatKey.get(repeatKeyOf(entry)) ?? 0);
    const isRepeat = earlier && Math.abs(entry.at - earlier.at) < REPEAT_MS;
    const line = isRepeat
      ? { ...entry, id: earlier.id, count: earlier.count + 1 }
      : { ...entry, id: this.highestId + 1, count: 1 };
    this.put(line);
    return line;
  }

  /** Takes the place of any line with the same ID. */
  put(line: ActivityLine): void {
    this.remove(line.id);
    const ids = this.idsByKind.get(kindOf(line)) ?? new Set();
    this.idsByKind.set(kindOf(line), ids);
    ids.add(line.id);
    this.lines.set(line.id, line);
    this.idByRepeatKey.set(repeatKeyOf(line), line.id);
    this.highestId = Math.max(this.highestId, line.id);
    const [oldest = 0] = ids;
    if (ids.size > LIMITS.activityEntries) this.remove(oldest);
  }

  private remove(id: number): void {
    const line = this.lines.get(id);
    if (!line) return;
    this.lines.delete(id);
    this.idsByKind.get(kindOf(line))?.delete(id);
    const key = repeatKeyOf(line);
    if (this.idByRepeatKey.get(key) === id) this.idByRepeatKey.delete(key);
  }
}
