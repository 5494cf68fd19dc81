// What a scope grants: SERVICE.FAMILY[.SUB…].OPERATION, compared without regard to case.

export const RIGHTS = ['READ', 'CREATE', 'UPDATE', 'DELETE', 'CUSTOM'] as const;
export type Right = (typeof RIGHTS)[number];

export const OPERATIONS = {
  READ: ['READ'],
  CREATE: ['CREATE'],
  UPDATE: ['UPDATE'],
  DELETE: ['DELETE'],
  CUSTOM: ['CUSTOM'],
  EXECUTE: ['CUSTOM'],
  'CREATE-UPDATE': ['CREATE', 'UPDATE'],
  WRITE: ['CREATE', 'UPDATE', 'DELETE'],
  ALL: ['READ', 'CREATE', 'UPDATE', 'DELETE'],
} satisfies Record<string, Right[]>;
export type Operation = keyof typeof OPERATIONS;

export interface Scope {
  /** Everything before the operation, as written. */
  resource: string;
  operation: Operation;
}

export function asOperation(word: string): Operation | undefined {
  const upper = word.toUpperCase();
  return Object.hasOwn(OPERATIONS, upper) ? (upper as Operation) : undefined;
}

export function parseScope(text: string): Scope | null {
  const [, resource, last = ''] = /^([\w-]+(?:\.[\w-]+){1,3})\.([\w-]+)$/.exec(text) ?? [];
  const operation = asOperation(last);
  return resource && operation ? { resource, operation } : null;
}

export const familyOf = (resource: string) => resource.split('.', 2).join('.');

const rightsOf = (operation: Operation): Right[] => OPERATIONS[operation];

/** The fewest of the `offered` operations that give `needed` and nothing beyond `allowed`. Null if none do. */
export function fewestOperations(needed: Right[], allowed: Right[], offered: Operation[]): Operation[] | null {
  const fitting = offered.filter((operation) => rightsOf(operation).every((right) => allowed.includes(right)));
  const [right] = needed;
  if (!right) return [];
  const options = fitting
    .filter((operation) => rightsOf(operation).includes(right))
    .flatMap((operation) => {
      const rest = fewestOperations(
        needed.filter((other) => !rightsOf(operation).includes(other)),
        allowed,
        fitting,
      );
      return rest ? [[operation, ...rest]] : [];
    });
  return options.reduce<Operation[] | null>(
    (best, option) => (best && best.length <= option.length ? best : option),
    null,
  );
}

/** Exactly these rights if the offered operations can say that, and otherwise as few more as they can. */
export function smallestOperations(needed: Right[], offered: Operation[]): Operation[] {
  const widenings = [[], ...offered.map(rightsOf).sort((a, b) => a.length - b.length)];
  return widenings.map((more) => fewestOperations(needed, [...needed, ...more], offered)).find(Boolean) ?? needed;
}
