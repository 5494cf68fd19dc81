// Command lines of sh, cmd and PowerShell, and the argument lists of tools' settings.
import { shellCommands } from '../../text/shell';
import type { Leaf, Tree } from '../tree';

const ASSIGNMENT = /^([A-Za-z_][\w.:/-]{0,99})=(.*)$/s;
/** These only set variables, so what they set belongs to the file rather than to a command. */
const SETTER = /^(export|set|setx|setenv|declare|typeset|readonly|local|env|arg)$/i;
/** After one of these, a name and its value may stand as two words. */
const SETS_BY_POSITION = /^(setx?|setenv|env|arg|\w+:set|add|put)$/i;
const isOption = (word = '') => /^--?[A-Za-z]/.test(word);

/** Each NAME=VALUE, --name VALUE and `set NAME VALUE` among the words. Other words get `fallbackName`. */
export function namedWords(words: string[], fallbackName = ''): Leaf[] {
  const leaves: Leaf[] = [];
  let setsByPosition = false;
  let subject = '';
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    const next = words[index + 1];
    const hasValue = next !== undefined && !isOption(next) && !ASSIGNMENT.test(next);
    const [, name, value = ''] = ASSIGNMENT.exec(word.replace(/^(--|-[De](?=\w+[=.]))/, '')) ?? [];
    // A form, as in `-d a=1&b=2`, is opened later, as one in any other value is.
    if (name)
      leaves.push(/^[^&?]*&[\w-]+=/.test(value) && !word.startsWith('-') ? { name: '', value: word } : { name, value });
    else if (/^(--(value|body|secret-string)|-[bv])$/i.test(word) && subject && hasValue)
      leaves.push({ name: subject, value: words[++index] ?? '' });
    else if (word === '--name' && words.includes('--value', index)) subject = words[++index] ?? '';
    else if (isOption(word)) {
      if (word.length > 3 && hasValue && !next.includes('://'))
        leaves.push({ name: word.replace(/^-+/, ''), value: words[++index] ?? '' });
    } else if (setsByPosition && /^[A-Za-z_][\w.:/-]*$/.test(word) && !SETS_BY_POSITION.test(word)) {
      subject = word;
      if (hasValue) leaves.push({ name: word, value: words[++index] ?? '' });
    } else {
      setsByPosition ||= SETS_BY_POSITION.test(word);
      leaves.push({ name: fallbackName, value: word });
    }
  }
  return leaves;
}

/** Null if a shell could not read the line. */
export function readCommandLine(line: string): Tree[] | null {
  return (
    shellCommands(line)?.flatMap((words): Tree[] => {
      const program = words.find((word) => !ASSIGNMENT.test(word));
      const children = namedWords(words);
      const runs =
        program &&
        (!SETTER.test(program) || (program === 'env' && !ASSIGNMENT.test(words.at(-1) ?? '') && words.length > 3));
      return runs ? [{ name: '', incidental: true, children }] : children;
    }) ?? null
  );
}
