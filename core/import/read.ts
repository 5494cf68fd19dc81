import { AppError, hasCode } from '../errors';
import { LIMITS } from '../limits';
import { assertNotEncrypted, whyNothing } from './causes';
import { decodeText } from './decode';
import { causesIn } from './error-reply';
import { interpret, type Interpretation } from './interpret/index';
import { joinWrappedValues, mayHoldCredentials } from './interpret/shapes';
import { leftOutNotes } from './left-out';
import { eachFindOnce } from './repeated-finds';
import { readingsOf } from './syntax/index';
import { readTokenStore } from './token-store';
import { isBranch, type Branch, type Source } from './tree';
import { tooManyTokens, type Candidate, type Reading } from './types';
import { unfold } from './unfold/index';

const NOTES_SHOWN = 20;

interface Attempt extends Source, Interpretation {}

export const limitedNotes = (notes: string[]) =>
  notes.length > NOTES_SHOWN
    ? [...notes.slice(0, NOTES_SHOWN), `And ${notes.length - NOTES_SHOWN} more notes like these.`]
    : notes;

async function attempt({ format, root }: Source): Promise<Attempt> {
  const isLong = (branch: Branch) => branch.list && branch.children.filter(isBranch).length > LIMITS.tokens;
  if (root.children.filter(isBranch).some((document) => document.incidental && isLong(document))) throw tooManyTokens();
  const unfolded = await unfold(root, { mayHold: mayHoldCredentials });
  return { format, root: unfolded, ...interpret(unfolded) };
}

/** A whole token has a client ID, a client secret, and a code or token. */
const WHOLE = 3;

const partsOf = ({ clientId, clientSecret, kind }: Candidate) =>
  [clientId, clientSecret, kind !== 'client'].filter(Boolean).length;
const mostParts = ({ entries }: Attempt) =>
  entries.reduce((most, { candidate }) => Math.max(most, partsOf(candidate)), 0);

function isBetter(next: Attempt, best: Attempt): boolean {
  const readsMoreOfAToken = mostParts(next) > mostParts(best);
  const tellsWhyThereIsNone = mostParts(best) === 0 && best.findings.size === 0 && next.findings.size > 0;
  return readsMoreOfAToken || tellsWhyThereIsNone;
}

/** The likeliest syntax stands, unless it leaves a token incomplete and another reads more of one. */
async function bestAttempt(text: string): Promise<Attempt> {
  const store = await readTokenStore(text);
  if (store) return attempt(store);
  let best: Attempt | undefined;
  let failure: unknown;
  for await (const read of readingsOf(text)) {
    try {
      const next = await attempt(read());
      // After a syntax has failed, only a whole token shows that it was the wrong one to try.
      const isFirstToStand = !failure || mostParts(next) === WHOLE;
      if (best ? isBetter(next, best) : isFirstToStand) best = next;
    } catch (error) {
      if (!best && !failure && !hasCode(error, 'unreadable')) throw error;
      failure ??= error;
    }
    if (best && (mostParts(best) === WHOLE || best.skips.length > 0)) break;
  }
  if (best) return best;
  throw failure instanceof AppError ? failure : new AppError('internal');
}

/** Finds the Zoho credentials in a file or paste, telling its kind by its content. */
export async function readImport(input: Uint8Array | string): Promise<Reading> {
  assertNotEncrypted(input);
  const text = joinWrappedValues(decodeText(input));
  const found = await bestAttempt(text);
  const { format, root, skips, findings } = found;
  const entries = eachFindOnce(found.entries);
  if (entries.length === 0) throw await whyNothing(text, root, found);

  const candidates = entries.map(({ candidate }) => candidate);
  const [error] = format === 'curl command' ? await causesIn(text) : [];
  const notes = [
    ...skips,
    ...entries.flatMap(({ candidate, place, notes: own }) => {
      const subject = place ?? (entries.length > 1 ? candidate.name : null);
      return own.map((note) => (subject ? `${subject}: ${note}` : note));
    }),
    ...leftOutNotes(text, candidates, skips),
    ...(findings.has('disabled') ? ['Values that are disabled were left out.'] : []),
    ...(error ? [`The reply in it is an error. ${error.message}`] : []),
  ];
  return {
    format,
    candidates,
    notes: limitedNotes([...new Set(notes)]),
    skipped: skips.length,
  };
}
