// What may be logged of an error. Its message never may: a library can put a request's body there.

export interface Trace {
  className: string;
  /** Such as ENOENT, or one of our own error codes. Empty if there is none. */
  code: string;
  frames: string[];
}

const MOST_FRAMES = 20;
const LONGEST_TEXT = 200;
const FRAME = /^ {4}at (.+)$/;
/** The folders of a path or URL, which can hold the user's name. */
const FOLDERS = /(?<=^|[( ])(\w+:)?[\\/].*[\\/]/;
const CODE = /^([A-Z][A-Z\d_]*|[a-z_]+)$/;

const SECRET_SHAPES = [
  // Zoho's tokens, grant codes and client IDs
  /\d{4}\.[\da-z]{6}[\da-z.]*/gi,
  // A client secret, or a piece of one
  /[\da-f]{12,}/gi,
  // Any long word that mixes digits and lowercase letters, such as base64
  /(?=[\w+=-]*\d)(?=[\w+=-]*[a-z])[\w+=-]{32,}/g,
];

/** One short line, with nothing in it that has a secret's shape. */
export function masked(text: string): string {
  // The first cut keeps the search short, and leaves whole any secret that the last one would split.
  let line = text.slice(0, 2 * LONGEST_TEXT).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
  for (const shape of SECRET_SHAPES) line = line.replace(shape, '[masked]');
  return line.slice(0, LONGEST_TEXT);
}

/**
 * A stack starts with the message, whose lines can look like frames. So the message is skipped by its length. If it
 * has been changed since, nobody can tell where it ends, and the whole stack is left out.
 */
function linesAfterMessage({ stack, message }: Error): string[] {
  if (typeof stack !== 'string') return [];
  const afterName = stack.slice(stack.search(/:|\n|$/));
  const heading = !message && afterName.startsWith('\n') ? '\n' : `: ${message}\n`;
  return afterName.startsWith(heading) ? afterName.slice(heading.length).split('\n') : [];
}

function framesOf(error: Error): string[] {
  const frames: string[] = [];
  for (const line of linesAfterMessage(error).slice(0, MOST_FRAMES)) {
    const frame = FRAME.exec(line)?.[1];
    // Some libraries append another error here, with its message.
    if (!frame) break;
    frames.push(masked(frame.replace(FOLDERS, '')));
  }
  return frames;
}

export function traceOf(error: unknown): Trace {
  if (!(error instanceof Error)) return { className: `A thrown ${typeof error}`, code: '', frames: [] };
  const code = 'code' in error && typeof error.code === 'string' ? error.code : '';
  return {
    className: masked(error.constructor.name),
    code: CODE.test(code) ? masked(code) : '',
    frames: framesOf(error),
  };
}

/** The lines of a log entry. */
export function describeTrace(heading: string, { className, code, frames }: Trace): string[] {
  const first = `${heading}: ${className} ${code}`.trimEnd();
  return [first, ...frames.slice(0, MOST_FRAMES).map((frame) => `    at ${frame}`)];
}
