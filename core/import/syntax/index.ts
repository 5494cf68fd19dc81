// Tells a text's syntax by its content. Each parser is loaded only when a text looks like its own.
import { straightenQuotes } from '../../text/shell';
import type { Source } from '../tree';

const line = (pattern: RegExp) => new RegExp(`^[ \\t]{0,200}(?:${pattern.source})`, 'im');

const XML_START = line(/<(?:\?xml|!--|!doctype|[a-z][\w:.-]{0,100}(?:[\s>]|\/>))/);
const SECTION = line(/\[{1,2}[\w "'.:@/-]{1,100}\]{1,2}[ \t]{0,20}(?:#.*)?$/);
const TOML_VALUE = line(/[\w."-]{1,100} {0,20}= {0,20}(?:[{[]|"""|''')/);
const YAML_SHAPE =
  /^(?:---|%YAML|- +["']?[\w.-]+["']?:.{0,2000}\n +\S|- +\{|[ \t]{0,200}(?:- )?["']?[\w .@/<-]{1,100}["']?:(?:[ \t]{0,20}(?:#.*)?\n\s{0,200}?^(?:[ \t]+\S|- )| +[&*|>!{[]))/m;
const SCRIPT = /^#!.{0,50}\b(?:ba|z|da|k)?sh\b/;
const CODE = line(
  /<\?php|(?:const|let|var|final|public|private|protected|static|val|package|using|require|define|class|def|function|func|return|new|import|from|variable|locals)\b(?:[ (\t]|$)|module\.exports|export (?:default|const|class|function)|\$[\w:]{1,100} {0,40}= {0,40}["'@[]|\[[\w.]{1,50}\]::|[\w.$>-]{1,100}(?:\[["'].{1,100}\] ?=|\(["'])|[\w.$ ]{1,100} = ?(?:[{[(]|[\w.]{1,100}[([])|\{\s{0,100}\w{1,100} ?:|["']?[\w-]{1,100}["']? {0,40}=> /,
);
const JSON_FIRST = /^\s{0,1000}(?:\{\s{0,200}["“]|\[\s{0,200}[{[])/;

/** Leaves out the lines above the first that `start` matches, provided that they are a title rather than settings. */
function withoutTitle(text: string, start: RegExp): { body: string; firstLine: number } | null {
  const at = text.search(start);
  const title = text.slice(0, Math.max(0, at));
  if (at < 0 || /[={]|\d{4}\./.test(title.replace(/^[#;].*/gm, '')) || title.length > 1000) return null;
  return { body: text.slice(at), firstLine: title.split('\n').length };
}

async function readStructured(text: string): Promise<Source | null> {
  const xml = withoutTitle(text, XML_START);
  if (xml && /<\/|\/>|<\?xml/.test(xml.body) && xml.firstLine < 6 && !/^<(!doctype )?html/i.test(xml.body))
    return (await import('./xml')).readXml(straightenQuotes(xml.body), xml.firstLine);
  if (JSON_FIRST.test(text) && !SECTION.test(text.slice(0, 200))) return null;
  const body = straightenQuotes(withoutTitle(text, /^(?:[#;[%-]|["']?[\w.-][\w .-]{0,100}["']? ?[=:])/m)?.body ?? text);
  if (SECTION.test(body) || TOML_VALUE.test(body)) {
    const toml = (await import('./toml')).readToml(body);
    const ini = !toml && SECTION.test(body) && (await import('./ini')).readIni(body);
    if (toml || ini) return toml || ini || null;
  }
  // Someone's notes may repeat a name in each paragraph, which only the reader of lines tells apart.
  return YAML_SHAPE.test(body) && !/^[ \t]{0,40}(?:def|class|if|elif) .*:$/m.test(body)
    ? (await import('./yaml')).readYaml(body)
    : null;
}

/** The likeliest reading of a text, and then any other that is worth a try. */
export async function* readingsOf(text: string): AsyncGenerator<() => Source> {
  const structured = await readStructured(text);
  if (structured) yield () => structured;
  const lines = async () => (await import('./lines')).readLines.bind(null, text);
  const isCode = CODE.test(text) && !JSON_FIRST.test(text);
  const mayBeCode = isCode || (/["'`“‘]/.test(text) && !JSON_FIRST.test(text));
  const code = async () => (await import('./code')).readCode.bind(null, text);
  if (structured) return;
  if (isCode && !SCRIPT.test(text)) {
    yield await code();
    yield await lines();
  } else {
    yield await lines();
    if (mayBeCode) yield await code();
  }
}
