// How a command is declared. Parsing, help and the shells' completions are all made from the declaration.
import type { Session } from './session';

/** Words for the shell to choose from, or what it should look up. */
export type Offer = readonly string[] | '@names' | '@files' | '@programs';

export interface Flag {
  does: string;
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  short?: string;
  /** Its values are collected in a list. */
  repeats?: true;
  offer?: Offer;
}

export type Flags = Record<string, Flag>;

type ValueOf<F extends Flag> = F extends { repeats: true } ? string[] : F extends { value: string } ? string : boolean;
export type FlagValues<F extends Flags> = { [Name in keyof F]?: ValueOf<F[Name]> };

export interface Input<F extends Flags> {
  flags: FlagValues<F>;
  args: string[];
  /** The program and its arguments, for a command that runs one. */
  program: string[];
}

export interface Command<F extends Flags = Flags> {
  /** Each way to call it, and what that does. */
  usages: [form: string, does: string][];
  /** Their names, as `expectArguments` takes them. If they depend on other words, `run` checks them. */
  arguments: string[] | 'checked by run';
  /** What the shell offers for each argument. */
  offers?: Offer[];
  flags?: F;
  /** The words after its first argument are another program's. */
  runsProgram?: true;
  /** Lines for its help. */
  notes?: string[];
  example: string;
  /** Returns the exit code. */
  run(ztm: Session, input: Input<F>): number | Promise<number>;
}

/** Gives `run` the types of the declared flags. */
export const defineCommand = <const F extends Flags>(command: Command<F>): Command<F> => command;

export const JSON_FLAG = { does: 'Print JSON' };
export const METHOD_OFFER = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
export const NAME_AND_PROGRAM_OFFERS: Offer[] = ['@names', '@programs', '@files', '@files'];
