// The log's two files. The app and npm's ztm both write them, and each hands in node:fs.
import { masked } from './trace';

export const LOG_NAME = 'app.log';
const FILE_BYTES = 1024 * 1024;

interface Files {
  statSync(path: string, options: { throwIfNoEntry: false }): { size: number } | undefined;
  renameSync(from: string, to: string): void;
  appendFileSync(path: string, bytes: Uint8Array, options: { mode: number }): void;
}

/** Never throws. It writes at once, so that the entry is there even if the process ends next. */
export function appendEntry(files: Files, path: string, lines: string[]): void {
  const entry = new TextEncoder().encode(`${new Date().toISOString()} ${lines.map(masked).join('\n')}\n`);
  try {
    const size = files.statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    if (size + entry.length > FILE_BYTES) files.renameSync(path, path.replace(/\.log$/, '.old.log'));
    files.appendFileSync(path, entry, { mode: 0o600 });
  } catch {
    // A log that cannot be written must break nothing, and there is nowhere left to say so.
  }
}
