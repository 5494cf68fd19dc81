import type { Product } from '../products/product';
import { widerResources } from './catalog';
import { OPERATIONS, parseScope, RIGHTS, type Right, type Scope } from './grammar';
import { resourceKey } from './prefixes';

/** What a list of scopes grants. */
export class Granted {
  readonly scopes: Scope[];
  private readonly byResource = new Map<string, Set<Right>>();

  constructor(scopes: readonly string[]) {
    this.scopes = scopes.flatMap((text) => parseScope(text) ?? []);
    for (const { resource, operation } of this.scopes) {
      const key = resourceKey(resource);
      this.byResource.set(key, new Set([...(this.byResource.get(key) ?? []), ...OPERATIONS[operation]]));
    }
  }

  /** By scopes that name the resource itself. */
  direct(resource: string): Right[] {
    return this.onAny([resource.toLowerCase()]);
  }

  /** By a group scope or full access. */
  inherited(resource: string): Right[] {
    return this.onAny(widerResources(resource).certain);
  }

  on(resource: string): Right[] {
    return this.onAny([resource.toLowerCase(), ...widerResources(resource).certain]);
  }

  /** Also counting groups that may or may not cover it. */
  perhapsOn(resource: string): Right[] {
    const { certain, doubtful } = widerResources(resource);
    return this.onAny([resource.toLowerCase(), ...certain, ...doubtful]);
  }

  lacking({ resource, operation }: Scope): Right[] {
    const held = this.on(resource);
    return OPERATIONS[operation].filter((right) => !held.includes(right));
  }

  covers(text: string): boolean {
    const scope = parseScope(text);
    return scope !== null && this.lacking(scope).length === 0;
  }

  /** Whether the resource, or something wider, is held with ALL itself rather than with its four parts. */
  hasAllOn(resource: string): boolean {
    const keys = [resource, ...widerResources(resource).certain].map(resourceKey);
    return this.scopes.some((scope) => scope.operation === 'ALL' && keys.includes(resourceKey(scope.resource)));
  }

  /** The rights on a group or on any sub-scope of it. */
  anywhereIn(family: string): Right[] {
    return this.onAny([...this.byResource.keys()].filter((key) => `${key}.`.startsWith(`${resourceKey(family)}.`)));
  }

  private onAny(keys: string[]): Right[] {
    const held = keys.map((key) => this.byResource.get(resourceKey(key)));
    return RIGHTS.filter((right) => held.some((rights) => rights?.has(right)));
  }
}

/** What the scopes grant in one product. A sandbox's scopes are its product's under another prefix. */
export function grantedIn(product: Product, scopes: string[]): Granted {
  const sandbox = product.api?.sandbox?.prefix.toLowerCase();
  return new Granted(
    scopes.map((scope) =>
      sandbox && scope.toLowerCase().startsWith(`${sandbox}.`) ? product.prefix + scope.slice(sandbox.length) : scope,
    ),
  );
}

/** Those of `wanted` that `held` does not already give. */
export function scopesLacking(held: string[], wanted: string[]): string[] {
  const granted = new Granted(held);
  const written = new Set(held.map((scope) => scope.toLowerCase()));
  return wanted.filter((scope) => !written.has(scope.toLowerCase()) && !granted.covers(scope));
}
