// Values that name another value in the same file, as in $NAME, ${NAME}, %NAME% and {{name}}, are given that value.
import { LIMITS } from '../../limits';
import { isBranch, leavesOf, type Branch, type Leaf } from '../tree';

const REFERENCE =
  /\$\{([\w.:-]{1,100}?)(?:(?::-?|-)(?<!env:|::)(?!:)([^}]{0,500}))?\}|\{\{ ?(?:_\.)?([\w.-]{1,100}) ?\}\}|\{?\$(?!env:)([A-Za-z_]\w{0,99})\}?|%([A-Za-z_]\w{2,99})%/gi;
const LONGEST_VALUE = 2000;

interface Scope {
  values: Map<string, string>;
  outer?: Scope;
}

const isPlain = ({ name, value, state }: Leaf) =>
  name !== '' && value !== '' && !state && value.length <= LONGEST_VALUE && !/\$\{|\{\{/.test(value);

/** API clients keep their variables apart from their requests, so a name with one value in the file counts anywhere. */
function unambiguousValues(root: Branch): Map<string, string | null> {
  const values = new Map<string, string | null>();
  for (const leaf of leavesOf(root))
    if (isPlain(leaf))
      values.set(
        leaf.name,
        (values.get(leaf.name) ?? leaf.value) === leaf.value && values.get(leaf.name) !== null ? leaf.value : null,
      );
  return values;
}

export function resolveReferences(root: Branch): Branch {
  // References that multiply the text past the limit on input are left as they are.
  let added = 0;
  let anywhere: Map<string, string | null> | undefined;
  const lookUp = (scope: Scope | undefined, name: string): string | undefined =>
    scope && (scope.values.get(name) ?? lookUp(scope.outer, name));

  function resolved(value: string, scope: Scope): string {
    return value.replace(
      REFERENCE,
      (whole, braced?: string, fallback?: string, template?: string, plain?: string, percent?: string) => {
        if (added > LIMITS.inputBytes) return whole;
        const found = lookUp(scope, braced ?? template ?? plain ?? percent ?? '');
        const filled =
          found ?? (template ? (anywhere ??= unambiguousValues(root)).get(template) : fallback || undefined) ?? whole;
        added += Math.max(0, filled.length - whole.length);
        return filled;
      },
    );
  }

  function walk(branch: Branch, outer?: Scope): Branch {
    const scope: Scope = { values: new Map(), outer };
    const children = branch.children.map((child) => {
      if (isBranch(child)) return walk(child, scope);
      const leaf = /[$%]|\{\{/.test(child.value) ? { ...child, value: resolved(child.value, scope) } : child;
      if (isPlain(leaf)) scope.values.set(leaf.name, leaf.value);
      return leaf;
    });
    return { ...branch, children };
  }
  return walk(root);
}
