// Makes the body of an API reply fit to show at a terminal.
import { createScanner } from 'jsonc-parser';
import { parseJson } from '../../core/text/json';
import { escapeControls } from './session';

/** JSON is held until it is whole. Past this many characters it is shown as it comes. */
const LONGEST_HELD = 4 * 1024 * 1024;
/** Keeps deep nesting from multiplying the size of the output. */
const DEEPEST_INDENT = 32;
const MAY_BE_JSON = /^\s*(?:[{[]|$)/;

const opens = (token: string) => token === '{' || token === '[';
const closes = (token: string) => token === '}' || token === ']';

/** Each token is copied from the text, because parsing would round Zoho's 19-digit IDs and rewrite escapes. */
function indentJson(json: string): string {
  const scanner = createScanner(json, true);
  let indented = '';
  let previous = '';
  let depth = 0;
  for (scanner.scan(); scanner.getTokenOffset() < json.length; scanner.scan()) {
    const token = json.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (closes(token)) depth--;
    const isEmpty = opens(previous) && closes(token);
    const startsLine = !isEmpty && (opens(previous) || closes(token) || previous === ',');
    if (startsLine) indented += `\n${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}`;
    indented += token === ':' ? ': ' : token;
    if (opens(token)) depth++;
    previous = token;
  }
  return indented;
}

/** Line ends and tabs are the only controls that the terminal gets to obey. */
const harmless = (text: string) => text.replaceAll('\r\n', '\n').replace(/[^\n\t]+/g, escapeControls);

/** Takes a body in chunks that may end anywhere, and returns text that is made of whole characters. */
export class ReadableReply {
  private readonly decoder = new TextDecoder();
  private held = '';
  private mayBeJson = true;
  private isLineOpen = false;

  /** Returns what can be shown so far. */
  add(chunk: Uint8Array): string {
    this.held += this.decoder.decode(chunk, { stream: true });
    this.mayBeJson &&= this.held.length <= LONGEST_HELD && MAY_BE_JSON.test(this.held);
    if (this.mayBeJson) return '';
    // A carriage return may be the first half of a line end.
    const ready = this.held.replace(/\r$/, '');
    this.held = this.held.slice(ready.length);
    return this.show(ready);
  }

  /** Returns the rest, and ends the last line so that the prompt starts on its own. */
  end(): string {
    const rest = this.held + this.decoder.decode();
    const isJson = this.mayBeJson && parseJson(rest) !== null;
    const text = this.show(isJson ? indentJson(rest) : rest);
    return this.isLineOpen ? `${text}\n` : text;
  }

  private show(text: string): string {
    if (text) this.isLineOpen = !text.endsWith('\n');
    return harmless(text);
  }
}
