import { problemFor, type ErrorCode } from '../errors';
import type { Cause } from './types';

/** A cause in the app's usual words for its code, but for those that are given. */
export function causeOf(code: ErrorCode, details: Partial<Omit<Cause, 'code'>> = {}): Cause {
  const { message, next } = problemFor(code);
  return { code, product: null, message, next, ...details };
}
