// Text that is read line by line: .env files, scripts, requests, notes, and JSON documents among any of these. It keeps
// sections, braces and indentation apart, so a file that its own parser refused still keeps its structure.
import { assertDepth, isBranch, isLeaf, type Branch, type Leaf, type Paragraph, type Source, type Tree } from '../tree';
import { endOfJson, readJson } from './json';
import { cellsOf, readLine } from './line';

const COMMENT = /^(?:#+|;|\/\/|::|rem\b|-{3,}|={3,})[-=# ]*/i;
const SECTION = /^\[{1,2}([\p{L}\p{N}_ .:"@/-]{1,100})\]{1,2}\s*(?:[#;].*)?$/u;
const BLOCK = /^([\w:.-]{1,60})(?: ?\(\))? ?([{[])$/;
/** An object, or a list of anything but bare words, which would be a section. */
const JSON_START = /\{(?!\{)\s{0,200}(?:["“'‘}/]|$)|\[\s{0,200}(?:[{[\]"“]|\d+,)/y;
const BEFORE_JSON = /^(?:export )?(?:([\w.-]{1,100}) ?[=:] ?)?(?=[{[])/;
/** As in `if LIVE:`, `if [ -n "$CI" ]; then`, `} else {` and a bare `else`. */
const ARM = /^(?:(?:\} ?)?(?:if|elif|elsif|else ?if|else)\b.{0,200}(?::|\bthen|\{)|else|elsif .{0,200})$/;
const END_OF_ARM = /^(?:fi|end|endif|\});?$/;
const CONTINUED = /(?:\\|\s[\^`])$/;

interface Level {
  branch: Branch;
  /** The column that its lines must pass. A section, a block in braces and an arm of an `if` end otherwise. */
  ends: number | 'section' | 'brace' | 'arm';
}

class LineReader {
  readonly root: Branch = { name: '', children: [] };
  sawJson = false;
  private readonly levels: Level[] = [];
  private paragraph: Paragraph = {};
  /** The first row of the table that is being read. */
  private columns: { paragraph: Paragraph; names: string[] } | undefined;
  private position = 0;
  private lineNumber = 0;

  constructor(private readonly text: string) {
    while (this.position < text.length) this.readNext();
  }

  private get current(): Branch {
    return this.levels.at(-1)?.branch ?? this.root;
  }

  private takeLine(): string {
    const end = this.text.indexOf('\n', this.position);
    const line = this.text.slice(this.position, end < 0 ? undefined : end);
    this.position += line.length + 1;
    this.lineNumber++;
    return line;
  }

  /** With the lines that a mark at its end, or an open quote in a command, joins to it. */
  private wholeLine(first: string): string {
    const parts = [first];
    const isOdd = (line: string) => line.split("'").length % 2 === 0;
    let quoted = false;
    for (let last = first; this.position < this.text.length; parts.push(last)) {
      if (isOdd(last) && (quoted || /(-d|--data\S*|--json|=) ?'\{?$|'\{/.test(last))) quoted = !quoted;
      if (CONTINUED.test(last.slice(-2))) parts[parts.length - 1] = last.slice(0, -1);
      else if (!quoted || parts.length > 200) break;
      last = this.takeLine().trim();
    }
    return parts.join(' ');
  }

  private open(branch: Branch, ends: Level['ends']): void {
    this.current.children.push(branch);
    assertDepth(this.levels.push({ branch, ends }) + 1);
  }

  private closeIndented(column: number): void {
    const hasEnded = (level?: Level) => typeof level?.ends === 'number' && column <= level.ends;
    while (hasEnded(this.levels.at(-1))) this.levels.pop();
  }

  private readNext(): void {
    const start = this.position;
    const raw = this.takeLine();
    const line = raw.trim();
    const column = raw.length - raw.trimStart().length;
    if (!line) {
      this.paragraph = {};
      return;
    }
    if (COMMENT.test(line)) return this.noteTitle(line.replace(COMMENT, ''));
    const isItem = /^- +[\w.-]+:( |$)/.test(line) && this.levels.length > 0;
    // A list's dashes may stand in the same column as the name above them.
    this.closeIndented(isItem || line.startsWith('- ') ? column + 0.5 : column);
    if (this.readDocument(line, start + column) || this.readArmOfIf(line, column) || this.readStructure(line)) return;
    if (isItem) {
      this.current.list = this.current !== this.root;
      this.open({ name: '', children: [] }, column + 0.5);
    }
    this.add(this.readCaseOrLine(line, column), isItem ? column + 2 : column, line.endsWith(':'));
  }

  /** An arm of a shell's `case`, as in `prod) ID=…;;`, is a place of its own. */
  private readCaseOrLine(line: string, column: number): Tree[] {
    const [arm = '', name] = /^["']?([a-z][\w-]{0,40})["']?(?:\|[\w|-]+)?\)(?: +|$)/i.exec(line) ?? [];
    if (name) this.open({ name, children: [] }, column);
    const cells = cellsOf(line);
    if (cells && this.columns?.paragraph !== this.paragraph) this.columns = { paragraph: this.paragraph, names: cells };
    return readLine(this.wholeLine(line.slice(arm.length)), this.columns?.names);
  }

  private noteTitle(words: string): void {
    if (words.length < 60 && !/[=!]/.test(words)) this.paragraph = { title: words.replace(/[-=#:* ]+$/, '') };
  }

  private readDocument(line: string, at: number): boolean {
    const before = BEFORE_JSON.exec(line);
    const start = at + (before?.[0].length ?? 0);
    JSON_START.lastIndex = start;
    if (!before || !JSON_START.test(this.text)) return false;
    const name = before[1] ?? '';
    const end = endOfJson(this.text, start);
    const json = this.text.slice(start, end);
    // A value that ends on its own line is read as any other.
    if (name && (end === this.text.length || !json.includes('\n')) && !/^[{[]$/.test(line.slice(before[0].length)))
      return false;
    const document = { ...readJson(json, this.lineNumber), name, incidental: !name };
    const last = this.current.children.at(-1);
    // What follows a command is its reply.
    const isReply =
      !name &&
      last &&
      isBranch(last) &&
      last.incidental &&
      last.children.some((child) => /^curl/i.test(isLeaf(child) ? child.value : ''));
    (isReply ? last : this.current).children.push(document);
    this.sawJson = true;
    this.lineNumber += json.split('\n').length - 2;
    this.position = end;
    return true;
  }

  /** Only one arm of an `if` is ever run, so the values of one must not be taken for another's. */
  private readArmOfIf(line: string, column: number): boolean {
    const isInArm = this.levels.at(-1)?.ends === 'arm';
    const startsArm = ARM.test(line) && !/\d{4}\.\w{8}/.test(line);
    if (!startsArm && !(isInArm && END_OF_ARM.test(line))) return false;
    if (isInArm && !line.startsWith('if')) this.levels.pop();
    if (startsArm) this.open({ name: '', children: [], incidental: true }, line.endsWith(':') ? column : 'arm');
    return true;
  }

  private readStructure(line: string): boolean {
    const [, section] = SECTION.exec(line) ?? [];
    const [, block, bracket] = BLOCK.exec(line) ?? [];
    if (section) {
      this.levels.length = 0;
      this.open({ name: section, children: [] }, 'section');
    } else if (block) this.open({ name: block, children: [], incidental: true, list: bracket === '[' }, 'brace');
    else if (/^[}\]][,;]?$/.test(line))
      this.levels.length = Math.max(
        0,
        this.levels.findLastIndex(({ ends }) => ends === 'brace'),
      );
    else return false;
    return true;
  }

  private add(trees: Tree[], column: number, endsInColon: boolean): void {
    const [only] = trees;
    if (trees.length === 1 && only && isLeaf(only)) {
      const nextColumn = /\n*([ \t]*)(- )?/y;
      nextColumn.lastIndex = this.position;
      const [, indent = '', dash] = (endsInColon && only.name && nextColumn.exec(this.text)) || [];
      if (endsInColon && !only.value && indent.length + (dash ? 1 : 0) > column)
        return this.open({ name: only.name, children: [] }, column);
      if (!only.name && this.fillsNameAbove(only)) return;
      const heading = !only.value && endsInColon ? only.name : '';
      const words = only.name ? heading : only.value;
      if (/^\p{L}[^=]{0,58}$/u.test(words) && !this.paragraph.title && this.lastLeaf?.paragraph !== this.paragraph)
        this.noteTitle(words);
    }
    for (const tree of trees) this.current.children.push(isLeaf(tree) ? { ...tree, paragraph: this.paragraph } : tree);
  }

  private get lastLeaf(): Leaf | undefined {
    const last = this.current.children.at(-1);
    return last && isLeaf(last) ? last : undefined;
  }

  /** A page copied from a browser has each name on one line and its value on the next. */
  private fillsNameAbove({ value }: Leaf): boolean {
    const above =
      this.lastLeaf ?? (this.current.children.length === 0 ? { name: this.current.name, value: '' } : undefined);
    const name =
      above && (above.name ? !above.value && above.name : /^\p{L}[\p{L} _-]{0,58}$/u.test(above.value) && above.value);
    if (!name || !/^\S{20,}$/.test(value) || value.includes('=')) return false;
    if (this.lastLeaf) this.current.children.pop();
    if (this.paragraph.title === name) this.paragraph.title = undefined;
    this.current.children.push({ name, value, paragraph: this.paragraph });
    return true;
  }
}

function formatOf(text: string, sawJson: boolean): string {
  if (/^[^\n]{0,200}\bcurl(\.exe)?\s/im.test(text)) return 'curl command';
  if (sawJson) return 'JSON';
  return /^(export )?\w{1,100}=/m.test(text) ? '.env file' : 'text';
}

export function readLines(text: string): Source {
  const { root, sawJson } = new LineReader(text);
  return { format: formatOf(text, sawJson), root };
}
