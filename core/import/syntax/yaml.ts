import {
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  YAMLException,
  type Event,
  type ScalarEvent,
} from 'js-yaml';
import { AppError } from '../../errors';
import { LIMITS } from '../../limits';
import { assertDepth, isBranch, isLeaf, tooDeep, type Branch, type Leaf, type Source, type Tree } from '../tree';

interface Built {
  tree: Tree;
  /** How many levels it holds, which an alias adds to the depth at which it stands. */
  height: number;
}

function eventsOf(text: string): Event[] | null {
  try {
    return parseEvents(text, { maxDepth: 2 * LIMITS.nesting });
  } catch (error) {
    if (error instanceof YAMLException && /maxDepth/.test(error.reason)) throw tooDeep();
    return null;
  }
}

function leafOf(text: string, event: ScalarEvent): Leaf {
  const value = getScalarValue(text, event);
  const tag = event.tagStart < 0 ? '' : text.slice(event.tagStart, event.tagEnd);
  // A tag of the file's own, such as !Ref or !secret, says that the value is looked up elsewhere.
  const isReference = /^![a-z]/i.test(tag) && !/^!(sub|env)$/i.test(tag);
  let state: Leaf['state'] = isReference ? 'reference' : undefined;
  if (/^!(vault|encrypted)/.test(tag)) state = 'encrypted';
  return { name: '', value: event.style === SCALAR_STYLE.PLAIN && value === '~' ? '' : value, state };
}

/** Puts what `<<` names in its place. A mapping's own keys win, and then the earlier of those merged. */
function withMerges(children: Tree[]): Tree[] {
  const taken = new Set(children.map(({ name }) => name));
  return children.flatMap((child) => {
    if (child.name !== '<<' || isLeaf(child)) return [child];
    const sources = child.list ? child.children.filter(isBranch) : [child];
    return sources.flatMap((source) => source.children).filter(({ name }) => !taken.has(name) && taken.add(name));
  });
}

/** Null if the text is not YAML. Built from the parser's events, so that repeated keys and unknown tags are kept. */
export function readYaml(text: string): Source | null {
  const events = eventsOf(text);
  if (!events) return null;
  const anchors = new Map<string, Built>();
  let position = 0;
  let aliases = 0;

  function contents(depth: number): Built[] {
    const built: Built[] = [];
    for (;;) {
      const event = events?.[position];
      position += 1;
      if (!event || event.type === EVENT_ID.POP) return built;
      built.push(build(event, depth));
    }
  }

  function follow(anchor: string, depth: number): Built {
    if (++aliases > LIMITS.yamlAliases)
      throw new AppError('limit', {
        message: `It has more than the limit of ${LIMITS.yamlAliases} YAML aliases.`,
        next: 'Import only the part with the credentials.',
      });
    const target = anchors.get(anchor) ?? { tree: { name: '', value: '', state: 'reference' }, height: 0 };
    assertDepth(depth + target.height);
    return target;
  }

  function collection(list: boolean, depth: number): Built {
    assertDepth(depth + 1);
    const parts = contents(depth + 1);
    const named = parts.flatMap(({ tree }, index) => {
      const key = parts[index - 1]?.tree;
      if (list) return { ...tree, name: '' };
      return index % 2 === 1 ? { ...tree, name: key && isLeaf(key) ? key.value : '' } : [];
    });
    const height = parts.reduce((highest, part) => Math.max(highest, part.height), 0) + 1;
    return { tree: { name: '', list, children: withMerges(named) }, height };
  }

  function build(event: Exclude<Event, { type: typeof EVENT_ID.POP }>, depth: number): Built {
    if (event.type === EVENT_ID.DOCUMENT) return contents(depth)[0] ?? { tree: { name: '', value: '' }, height: 0 };
    const anchor = event.anchorStart < 0 ? '' : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return follow(anchor, depth);
    const built =
      event.type === EVENT_ID.SCALAR
        ? { tree: leafOf(text, event), height: 0 }
        : collection(event.type === EVENT_ID.SEQUENCE, depth);
    if (anchor) anchors.set(anchor, built);
    return built;
  }

  const documents = contents(0).map(({ tree }) => tree);
  if (documents.some((tree) => isLeaf(tree) && tree.value)) return null;
  const children = documents.filter(isBranch).map((document): Branch => ({ ...document, incidental: true }));
  return { format: 'YAML', root: { name: '', children } };
}
