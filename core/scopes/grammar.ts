// What a scope grants: SERVICE.FAMILY[.SUB…].OPERATION, compared without regard to case.

export const RIGHTS = ['READ', 'CREATE', 'UPDATE', 'DELETE', 'CUSTOM'] as const;
export type Right = (typeof RIGHTS)[number];

export const OPERATIONS = {
  READ: ['READ'],
  CREATE: ['CREATE'],
  UPDATE: ['UPDATE'],
  DELETE: ['DELETE'],
  CUSTOM: ['CUSTOM'],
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
  const [, resource, last = ''] = /^([\w-]+(?:\.[\w-]+){1,3})\.(\w+)$/.exec(text) ?? [];
  const operation = asOperation(last);
  return resource && operation ? { resource, operation } : null;
}

export const familyOf = (resource: string) => resource.split('.', 2).join('.');

/** The lowercase resources whose scopes also cover this one. */
function widerResources(resource: string): string[] {
  const key = resource.toLowerCase();
  const family = familyOf(key);
  // Mail has no documented group scope; `send_mail.all` plays that part.
  const wider = family === 'zohocrm.send_mail' && key !== family ? [family, `${family}.all`] : [family];
  return wider.filter((other) => other !== key);
}

/** The fewest operations that give at least `needed`, and nothing beyond `allowed`. */
export function operationsFor(needed: Right[], allowed: Right[] = needed): Operation[] {
  const bundle = (['WRITE', 'ALL'] as const)
    .map((operation) => ({ operation, rights: OPERATIONS[operation] as Right[] }))
    .filter(({ rights }) => rights.every((right) => allowed.includes(right)))
    .map(({ operation, rights }): Operation[] => [operation, ...needed.filter((right) => !rights.includes(right))]);
  return [needed, ...bundle].reduce((best, option) => (option.length < best.length ? option : best));
}

/** What a list of scopes grants. */
export class Granted {
  private readonly byResource = new Map<string, Set<Right>>();

  constructor(scopes: readonly string[]) {
    for (const { resource, operation } of scopes.flatMap((text) => parseScope(text) ?? [])) {
      const key = resource.toLowerCase();
      this.byResource.set(key, new Set([...(this.byResource.get(key) ?? []), ...OPERATIONS[operation]]));
    }
  }

  /** By scopes that name the resource itself. */
  direct(resource: string): Right[] {
    return RIGHTS.filter((right) => this.byResource.get(resource.toLowerCase())?.has(right));
  }

  /** By a group scope. */
  inherited(resource: string): Right[] {
    const rights = widerResources(resource).flatMap((wider) => this.direct(wider));
    return RIGHTS.filter((right) => rights.includes(right));
  }

  on(resource: string): Right[] {
    const rights = [...this.direct(resource), ...this.inherited(resource)];
    return RIGHTS.filter((right) => rights.includes(right));
  }

  lacking({ resource, operation }: Scope): Right[] {
    const held = this.on(resource);
    return OPERATIONS[operation].filter((right) => !held.includes(right));
  }

  covers(text: string): boolean {
    const scope = parseScope(text);
    return scope !== null && this.lacking(scope).length === 0;
  }

  /** Whether a group, or any sub-scope of it, has this right. */
  anywhereIn(family: string, right: Right): boolean {
    return [...this.byResource].some(([key, rights]) => familyOf(key) === family.toLowerCase() && rights.has(right));
  }
}
