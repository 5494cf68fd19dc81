import { LIMITS } from './limits';
import { shorten } from './text/clean';
import { nameKey } from './tokens';

/** The wanted name, numbered if another token has it. */
export function uniqueName(wanted: string, others: { name: string }[]): string {
  const taken = new Set(others.map((other) => nameKey(other.name)));
  let name = wanted;
  for (let number = 2; taken.has(nameKey(name)); number++) name = `${shorten(wanted, LIMITS.nameLength - 5)} ${number}`;
  return name;
}
