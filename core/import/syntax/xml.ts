import sax from 'sax';
import { unreadable } from '../types';
import { assertDepth, isLeaf, type Branch, type Source, type Tree } from '../tree';

interface Element extends Branch {
  text: string;
}

/** Elements that share a name become a list, and a property list's <key> names the element after it. */
function arranged(children: Tree[], parentName: string): Tree[] {
  if (parentName === 'dict')
    return children.flatMap((child, index) => {
      const key = children[index - 1];
      return key?.name === 'key' && isLeaf(key) ? { ...child, name: key.value } : [];
    });
  const lists = new Map<string, Branch>();
  return children
    .flatMap((child): Tree | [] => {
      if (isLeaf(child)) return child;
      const known = lists.get(child.name);
      const list = known ?? { name: child.name, list: true, children: [] };
      lists.set(child.name, list);
      list.children.push({ ...child, name: '' });
      return known ? [] : list;
    })
    .map((child) =>
      !isLeaf(child) && child.children.length === 1 ? { ...(child.children[0] as Tree), name: child.name } : child,
    );
}

function closed({ name, children, text }: Element): Tree {
  const value = text.trim();
  if (children.length === 0) return { name, value };
  const list = name === 'array';
  const inner = list ? children.map((child) => ({ ...child, name: '' })) : arranged(children, name);
  return { name, list, children: value ? [...inner, { name: 'value', value }] : inner };
}

/** Attributes count as children. No entity is defined or fetched, whatever a DOCTYPE says. */
export function readXml(text: string, firstLine: number): Source {
  const parser = sax.parser(true);
  const open: Element[] = [{ name: '', children: [], text: '' }];
  const addText = (more: string) => {
    (open.at(-1) as Element).text += more;
  };
  const broken = () =>
    unreadable(`The XML is broken or cut off at line ${firstLine + parser.line}.`, 'Copy it again, whole.');
  parser.onopentag = ({ name, attributes }) => {
    const children = Object.entries(attributes as Record<string, string>)
      .filter(([key]) => !/^(xmlns|xsi:)/.test(key))
      .map(([key, value]) => ({ name: key, value }));
    assertDepth(open.push({ name: name.replace(/^\w+:/, ''), children, text: '' }) - 1);
  };
  parser.ontext = addText;
  parser.oncdata = addText;
  parser.onclosetag = () => {
    const element = open.pop();
    if (element) open.at(-1)?.children.push(closed(element));
  };
  parser.onerror = ({ message }) => {
    // A bare & in an address is a common slip, and is kept as text.
    if (!/entity|Text data outside|Non-whitespace before/i.test(message)) throw broken();
    parser.resume();
  };
  parser.write(text).close();
  if (open.length !== 1) throw broken();
  return { format: 'XML', root: { name: '', children: arranged(open[0]?.children ?? [], '') } };
}
