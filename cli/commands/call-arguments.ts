import { METHODS, type Call } from '../../core/scopes/endpoints';
import { callTo } from '../../core/scopes/read-calls';
import { UsageError } from './session';

/** Reads the arguments METHOD and URL. */
export function asCall([method = '', url = '']: string[]): Call {
  if (![...METHODS, 'HEAD', 'OPTIONS'].includes(method.toUpperCase())) {
    throw new UsageError(`METHOD must be one of ${METHODS.join(', ')}.`);
  }
  return callTo(method, url);
}
