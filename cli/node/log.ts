import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { profileDirectory } from '../../core/contracts/profile';
import { appendEntry, LOG_NAME } from '../../core/log/log-file';
import { describeTrace, traceOf } from '../../core/log/trace';
import { machine } from './link-over-socket';

/** npm's ztm runs the commands in its own process, so it adds their bugs to the app's log itself. */
export function report(error: unknown): void {
  const lines = describeTrace('Unexpected error in ztm', traceOf(error));
  appendEntry({ appendFileSync, renameSync, statSync }, join(profileDirectory(machine), LOG_NAME), lines);
}
