// The log of the main process. It needs no Electron, so the token service can use it.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { onUnexpectedError } from '../../core/errors';
import { appendEntry, LOG_NAME } from '../../core/log/log-file';
import { describeTrace, traceOf, type Trace } from '../../core/log/trace';

let path: string | null = null;
/** One error can pass several handlers on its way out. */
const reported = new WeakSet<object>();

/** Nothing is logged before this. */
export function openLog(directory: string): void {
  path = join(directory, LOG_NAME);
  onUnexpectedError(report);
}

export const logPath = () => path;

/** For our own fixed words and for codes. Never pass it an error's message, or anything from a request or reply. */
export function log(...lines: string[]): void {
  if (path) appendEntry(fs, path, lines);
}

/** Logs an error's class, code and stack frames, once. */
export function report(error: unknown, heading = 'Unexpected error'): void {
  if (typeof error === 'object' && error !== null) {
    if (reported.has(error)) return;
    reported.add(error);
  }
  log(...describeTrace(heading, traceOf(error)));
}

export function reportPageError(trace: Trace): void {
  log(...describeTrace('Error in the page', trace));
}
