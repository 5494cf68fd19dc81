import { nearWords } from '../../core/text/spelling';
import { UsageError } from './session';

/** A secret may have been pasted in the wrong place. Zoho's are long and have digits, so they never look like this. */
const SAFE_TO_REPEAT = /^-{0,2}[a-z][a-z-]{0,15}$/i;

const withoutDashes = (word: string) => word.replace(/^-+/, '');

function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = withoutDashes(word);
  const names = known.map(withoutDashes);
  const [misspelled] = nearWords(typed, names, typed.length > 4 ? 2 : 1);
  const shortened = typed.length > 2 ? names.find((name) => name.startsWith(typed)) : undefined;
  const meant = misspelled ?? shortened;
  return known.find((candidate) => withoutDashes(candidate) === meant);
}

export function unknownWord(kind: 'command' | 'option', word: string, known: readonly string[]): UsageError {
  const fault = SAFE_TO_REPEAT.test(word) ? `Unknown ${kind} '${word}'.` : `Unknown ${kind}.`;
  const meant = nearest(word, known);
  if (meant) return new UsageError(`${fault} Did you mean '${meant}'?`);
  return new UsageError(kind === 'command' ? `${fault} Choose one of ${known.join(', ')}.` : fault);
}
