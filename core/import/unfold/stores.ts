// Layouts particular to a tool, put into the shape that nearness in the tree can judge.
import { childNamed, isBranch, isLeaf, textNamed, type Branch, type Tree } from '../tree';

const branchNamed = (branch: Branch, names: RegExp) =>
  [childNamed(branch, names)].find((child) => child && isBranch(child)) as Branch | undefined;

/** Insomnia lists everything flat, and ties each thing to its parent by ID. */
function nestByParent(list: Branch): Branch {
  const rows = list.children.filter(isBranch);
  if (!list.list || !rows.some((row) => textNamed(row, /^parentid$/))) return list;
  const byId = new Map(rows.map((row) => [textNamed(row, /^id$/), row]));
  const childrenOf = new Map<Branch | undefined, Branch[]>();
  for (const row of rows) {
    const parentId = textNamed(row, /^parentid$/);
    const parent = parentId ? byId.get(parentId) : undefined;
    const siblings = childrenOf.get(parent) ?? [];
    childrenOf.set(parent, siblings);
    siblings.push(row);
  }
  const nested = (row: Branch, depth: number): Branch => {
    const children = depth < 10 ? (childrenOf.get(row) ?? []).map((child) => nested(child, depth + 1)) : [];
    const own = row.children.filter(({ name }) => name !== 'parentId');
    // Every other environment builds on the base one, so its name sets nothing apart.
    const isBase = textNamed(row, /^type$/) === 'environment' && depth <= 1;
    return { ...row, incidental: isBase, children: [...own, { name: '', list: true, children }] };
  };
  return { ...list, children: (childrenOf.get(undefined) ?? []).map((row) => nested(row, 0)) };
}

function withChildren(branch: Branch, names: RegExp, change: (child: Tree) => Tree): Branch {
  const inner = branchNamed(branch, names);
  return {
    ...branch,
    children: branch.children.map((child) =>
      child === inner ? { ...inner, children: inner.children.map(change) } : child,
    ),
  };
}

export function fromBase64(text: string): string | null {
  const packed = text.replace(/\s/g, '');
  if (!/^[A-Za-z0-9+/]+={0,2}$/.test(packed) || packed.length % 4 !== 0) return null;
  try {
    const decoded = new TextDecoder('utf-8', { fatal: true }).decode(
      Uint8Array.from(atob(packed), (byte) => byte.charCodeAt(0)),
    );
    return /[^\P{Cc}\s]/u.test(decoded) ? null : decoded.replace(/\r\n?/g, '\n').trim();
  } catch {
    return null;
  }
}

function kubernetes(document: Branch): Branch {
  const kind = textNamed(document, /^kind$/)?.toLowerCase();
  if (kind === 'secret')
    return withChildren(document, /^data$/, (child) =>
      isLeaf(child) ? { ...child, value: fromBase64(child.value) ?? child.value } : child,
    );
  return withChildren(document, /^encrypteddata$/, ({ name }) => ({ name, value: '', state: 'encrypted' }));
}

/** Postman gives an address whole and again in pieces, where the "com" of "com.au" would mislead. */
function postmanAddress(branch: Branch): Branch {
  const host = branchNamed(branch, /^host$/);
  if (!host?.list) return branch;
  const value = host.children.map((piece) => (isLeaf(piece) ? piece.value : '')).join('.');
  return { ...branch, children: branch.children.map((child) => (child === host ? { name: 'host', value } : child)) };
}

function labelOf(branch: Branch): string | undefined {
  const about = branchNamed(branch, /^(metadata|info|meta)$/);
  const ownNames = /^(name|displayname|label|title|tenant|customer|profile|alias)$/;
  return (
    (about && textNamed(about, /^name$/)) ??
    textNamed(branch, ownNames) ??
    (branch.name ? undefined : textNamed(branch, /^(env|environment|stage)$/))
  );
}

export function rearranged(branch: Branch): Branch {
  if (branch.list) return nestByParent(branch);
  const isRequest = Boolean(childNamed(branch, /^(request|method|apiversion|image)$/)) && !branch.name;
  // A label belongs to a row or a document. Elsewhere the key already names the place.
  const label = branch.name || branch.place ? undefined : labelOf(branch);
  const arranged = {
    ...postmanAddress(kubernetes(branch)),
    label: branch.label ?? label,
    incidental: branch.incidental || isRequest,
  };
  // A namespace, or the name of the client that a row is for, is a place of its own around it.
  const about = branchNamed(branch, /^metadata$/);
  const owner = branch.name
    ? undefined
    : ((about && textNamed(about, /^namespace$/)) ?? textNamed(branch, /^(client|clientname|app)$/));
  return owner && /^[a-z][\w -]{0,30}$/i.test(owner)
    ? { ...arranged, name: owner, incidental: false, label: undefined }
    : arranged;
}
