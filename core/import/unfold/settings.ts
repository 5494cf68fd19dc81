// The shapes in which tools store a setting, made into plain named values.
import { childNamed, isBranch, isLeaf, textNamed, type Branch, type Leaf, type Tree } from '../tree';

const NAME = /^(key|name|parameterkey|parametername|optionname|variable|keyname)$/;
const VALUE = /^(value|currentvalue|initialvalue|parametervalue|secretvalue|stringvalue|default|val)$/;
const KEPT_ELSEWHERE =
  /^(valuefrom|valuesource|secretref|secretkeyref|keyvaulturl|reference|ref|fnsub|fnimportvalue|fromsecret|fromgroup|remoteref)$/;
const CIPHER = /^(secure|ciphertext|ciphervalue|encryptedvalue)$/;

const isOff = (branch: Branch) =>
  /^(false|0|no)$/i.test(textNamed(branch, /^(enabled|active)$/)?.trim() ?? '') ||
  /^true$/i.test(textNamed(branch, /^disabled$/) ?? '');

/** Hosting services list every environment's settings together, each marked with its own. */
function stageOf(branch: Branch): string | undefined {
  const stage = childNamed(branch, /^(target|environmentscope|context|slot)$/);
  const [only, ...others] = stage && isBranch(stage) ? stage.children : [stage];
  return only && isLeaf(only) && others.length === 0 && /^[\w-]{1,40}$/.test(only.value) ? only.value : undefined;
}

/** `{ key: NAME, value: VALUE }` or `NAME: { value: VALUE }` as one value, or null if the branch is neither. */
export function asSetting(branch: Branch): Tree | null {
  if (branch.list || branch.place || branch.children.length > 12) return null;
  const ownName = textNamed(branch, /^key$/) ?? textNamed(branch, NAME);
  if (!(ownName ?? branch.name)) return null;
  const name = [stageOf(branch), ownName ?? branch.name].filter(Boolean).join('/');
  const values = branch.children.filter((child) => childNamed({ name: '', children: [child] }, VALUE));
  const value = values.find((child) => isLeaf(child) && child.value) ?? values[0];
  const state = isOff(branch) ? ('disabled' as const) : undefined;
  // `default` is also the name of a profile.
  if (value && isLeaf(value) && (ownName !== undefined || branch.children.length <= 5))
    return { ...value, name, state: state ?? value.state };
  if (value && ownName !== undefined) return { ...value, name };
  if (branch.children.length > 3 || branch.children.some((child) => isLeaf(child) && /^\d{4}\./.test(child.value)))
    return null;
  if (childNamed(branch, CIPHER)) return { name, value: '', state: 'encrypted' };
  const source = childNamed(branch, KEPT_ELSEWHERE);
  const isPointer =
    source && (branch.children.length === (ownName === undefined ? 1 : 2) || /^valuefrom$/i.test(source.name));
  return isPointer ? { name, value: '', state: 'reference' } : null;
}

/** A list whose every item is one setting, as in `- client_id: …`, is no list of rows. */
export function flattenSingles(branch: Branch): Branch {
  const singles = branch.children.map((item) =>
    isBranch(item) && item.children.length === 1 && !item.place ? item.children[0] : undefined,
  );
  const leaves = singles.filter((single): single is Leaf => single !== undefined && isLeaf(single));
  const allDiffer = leaves.length === singles.length && new Set(leaves.map(({ name }) => name)).size === leaves.length;
  return branch.list && allDiffer && leaves.length > 1 ? { ...branch, list: false, children: leaves } : branch;
}
