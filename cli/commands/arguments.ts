// Reads the words after a command's name, as its declaration says.
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Command, Flags, FlagValues, Input } from './command';
import { UsageError } from './session';

type Options = NonNullable<ParseArgsConfig['options']>;

/** In `expected`, a name in brackets may be left out, and a last name that ends in … takes one or more. */
export function expectArguments(given: string[], expected: string[]): void {
  const isMissing = expected.some((name, position) => {
    const isLeftOut = name.startsWith('[') && position >= given.length;
    return !isLeftOut && !given[position];
  });
  if (isMissing) throw new UsageError(`An argument is missing. Give ${expected.join(' ').replace('…', '')}.`);
  if (given.length > expected.length && !expected.at(-1)?.endsWith('…'))
    throw new UsageError('Too many arguments. Quote any that holds a space.');
}

function optionsOf(flags: Flags): Options {
  const options: Options = {};
  for (const [name, { value, short, repeats = false }] of Object.entries(flags))
    options[name] = { type: value ? 'string' : 'boolean', multiple: repeats, ...(short && { short }) };
  return options;
}

/** Unlike the strict parser, this accepts any words. */
const tokensOf = (words: string[], flags: Flags) =>
  parseArgs({ args: words, options: optionsOf(flags), strict: false, tokens: true }).tokens;

/**
 * Separates ztm's words from those of the program that it runs. PowerShell takes a `--` away, so without one the
 * program starts at the first word after NAME that is not an option or an option's value.
 */
function splitAtProgram({ runsProgram, flags = {} }: Command, words: string[]) {
  let hasName = false;
  for (const { kind, index } of runsProgram ? tokensOf(words, flags) : []) {
    if (kind === 'option-terminator') return { own: words.slice(0, index), program: words.slice(index + 1) };
    if (kind !== 'positional') continue;
    if (hasName) return { own: words.slice(0, index), program: words.slice(index) };
    hasName = true;
  }
  return { own: words, program: [] };
}

export const isHelpFlag = (word: string) => word === '--help' || word === '-h';

/** A --help after `--`, or among another program's words, is not meant for ztm. */
export function asksForHelp(command: Command, words: string[]): boolean {
  const { own } = splitAtProgram(command, words);
  const end = own.includes('--') ? own.indexOf('--') : own.length;
  return own.slice(0, end).some(isHelpFlag);
}

async function explainRefusal(error: unknown, words: string[], flags: Flags): Promise<UsageError> {
  for (const token of tokensOf(words, flags)) {
    if (token.kind !== 'option' || Object.hasOwn(flags, token.name)) continue;
    const { unknownWord } = await import('./typos');
    const known = [...Object.keys(flags), 'help'].map((name) => `--${name}`);
    // The parser reads -json as four short options.
    const [typed = ''] = (words[token.index] ?? '').split('=');
    if (typed === '--json' && 'format' in flags) return new UsageError("Unknown option '--json'. Use --format json.");
    return unknownWord('option', typed, known);
  }
  // Node's advice after the first sentence is about its own conventions.
  return new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
}

async function parse(words: string[], flags: Flags) {
  try {
    return parseArgs({ args: words, options: optionsOf(flags), allowPositionals: true });
  } catch (error) {
    throw await explainRefusal(error, words, flags);
  }
}

export async function readInput(command: Command, words: string[]): Promise<Input<Flags>> {
  const { own, program } = splitAtProgram(command, words);
  const { values, positionals } = await parse(own, command.flags ?? {});
  if (command.arguments !== 'checked by run') expectArguments(positionals, command.arguments);
  return { flags: values as FlagValues<Flags>, args: positionals, program };
}
