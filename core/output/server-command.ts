// Splits an MCP server's command into words. No shell will read them, so what needs a shell is refused.
import parseShell from 'shell-quote/parse';
import { AppError } from '../errors';
import { MAX_COMMAND_LENGTH } from '../text/shell';

const refusal = (message: string, next: string) =>
  new AppError('invalid_input', { field: 'serverCommand', message, next });
const unclosedQuote = () => refusal('The command has a quote that is not closed.', 'Close it, or remove it.');
const needsShell = () =>
  refusal(
    'The command needs a shell, and an MCP client starts none.',
    'Write out each variable and ~, put other special characters in quotes, or name a script.',
  );

const QUOTED_OR_ESCAPED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs;

/** A one-line field turns the line break after a pasted backslash into a space. */
const joinLines = (line: string) =>
  line.replace(QUOTED_OR_ESCAPED, (part, at: number) => (/^\s\\\s$/.test(line.charAt(at - 1) + part) ? ' ' : part));

function posixWords(text: string): string[] {
  const line = joinLines(text);
  const unquoted = line.replace(QUOTED_OR_ESCAPED, '_');
  if (/['"]/.test(unquoted)) throw unclosedQuote();
  if (/`|(^|\s)~/.test(unquoted)) throw needsShell();
  const refuseVariable = () => {
    throw needsShell();
  };
  return parseShell(line, refuseVariable).map((entry) => {
    if (typeof entry === 'string') return entry;
    if ('pattern' in entry) return entry.pattern;
    throw needsShell();
  });
}

/** On Windows a backslash belongs to a path, and only double quotes group words. */
function windowsWords(line: string): string[] {
  if (line.includes('\\"'))
    throw refusal('A backslash before a quote can be read in two ways.', 'Leave it out, and edit the entry’s args.');
  const unquoted = line.replace(/"[^"]*"/g, '_');
  if (unquoted.includes('"')) throw unclosedQuote();
  if (/[&|<>]/.test(unquoted) || /%[a-z_]\w{2,}%|\$env:/i.test(line)) throw needsShell();
  return (line.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((word) => word.replaceAll('"', ''));
}

export function readServerCommand(text: string, platform: string): string[] {
  const line = text.trim();
  if (line.length > MAX_COMMAND_LENGTH) throw refusal('The command is too long.', 'Put it in a script, and name that.');
  if (/^[{[]|^"[^"]*"\s*:/.test(line))
    throw refusal('That is JSON, and not a command.', 'Enter its command and args as one line, such as npx -y NAME.');
  const words = platform === 'win32' ? windowsWords(line) : posixWords(line);
  const [program] = words;
  if (!program) throw refusal('The server’s command is missing.', 'Enter the command that starts the server.');
  if (/^\w+=/.test(program))
    throw refusal('The command starts with a variable.', 'Leave it out here, and add it to the entry’s env.');
  return words;
}
