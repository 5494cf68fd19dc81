import { parseArgs, type ParseArgsConfig } from 'node:util';
import { UsageError } from './output';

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
