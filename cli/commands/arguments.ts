import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UsageError } from './session';

/** `expected` names the positional arguments; a last name ending in … takes one or more. */
export function readArguments<const Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
  expected?: string[],
) {
  const parsed = parse(args, options);
  if (expected) expectPositionals(parsed.positionals, expected);
  return parsed;
}

function parse<const Options extends ParseArgsConfig['options']>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node's advice after the first sentence is about its own conventions.
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

export function expectPositionals(given: string[], expected: string[]): void {
  const missing = expected.find((_name, position) => !given[position]);
  if (missing) throw new UsageError(`An argument is missing. Give ${expected.join(' ').replace('…', '')}.`);
  if (given.length > expected.length && !expected.at(-1)?.endsWith('…'))
    throw new UsageError('Too many arguments. Quote any that holds a space.');
}

/**
 * Parts ztm's words from those of the program that it runs. PowerShell takes a `--` away, so without one the program
 * starts at the first word after NAME that is not an option or an option's value.
 */
export function splitAtProgram(args: string[], options: Record<string, { type: 'string' | 'boolean' }>) {
  let named = false;
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? '';
    if (word === '--') return { own: args.slice(0, index), program: args.slice(index + 1) };
    if (word.startsWith('-') && word !== '-') index += options[word.slice(2)]?.type === 'string' ? 1 : 0;
    else if (named) return { own: args.slice(0, index), program: args.slice(index) };
    else named = true;
  }
  return { own: args, program: [] };
}

/** Here, so that finding where lend's own words end does not load the command. */
export const LEND_OPTIONS = {
  'read-only': { type: 'boolean' },
  scopes: { type: 'string' },
  for: { type: 'string' },
  json: { type: 'boolean' },
} as const;
