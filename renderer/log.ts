import { onUnexpectedError } from '../core/errors';
import { traceOf } from '../core/log/trace';

const reported = new WeakSet<object>();

function report(error: unknown): void {
  if (typeof error === 'object' && error !== null) {
    if (reported.has(error)) return;
    reported.add(error);
  }
  // A failure here must not be reported in turn.
  window.ztm.reportError(traceOf(error)).catch(() => {});
}

/** Sends the page's errors to the log, without their messages. */
export function logPageErrors(): void {
  onUnexpectedError(report);
  window.addEventListener('error', (event) => report(event.error));
  window.addEventListener('unhandledrejection', (event) => report(event.reason));
}
