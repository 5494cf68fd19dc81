import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LAUNCH_OVER_MS } from '../../core/limits';

/** Reading a long list leaves some 7 MB behind, and an idle app allocates too little for V8 to collect it soon. */
export function collectLaunchGarbage(): void {
  setTimeout(() => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('globalThis.gc') as ((options: object) => void) | undefined;
    setFlagsFromString('--no-expose-gc');
    collect?.({ type: 'major', execution: 'sync', flavor: 'last-resort' });
  }, LAUNCH_OVER_MS).unref();
}
