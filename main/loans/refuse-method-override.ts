import { ONLY_WITHOUT_LIMITS } from '../../core/calls/loan-limits';
import { formOverridesMethod } from '../../core/calls/side-effects';
import { AppError } from '../../core/errors';
import type { Chunks } from '../zoho/chunks';

const OVERLAP = 200;

/** Fails before the end of a form that overrides the request's method, so that Zoho never has it whole. */
export async function* refuseMethodOverride(headers: Record<string, string>, body: Chunks): Chunks {
  if (headers['content-type'] && !/form/i.test(headers['content-type'])) return yield* body;
  let tail = '';
  for await (const chunk of body) {
    const text = tail + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1');
    if (headers['content-encoding'] || formOverridesMethod(text))
      throw new AppError('not_lent', {
        message: 'The form overrides the request’s method, or cannot be read.',
        next: ONLY_WITHOUT_LIMITS,
      });
    // The dot keeps a cut word from passing for the start of the form.
    tail = text.length > OVERLAP ? `.${text.slice(-OVERLAP)}` : text;
    yield chunk;
  }
}
