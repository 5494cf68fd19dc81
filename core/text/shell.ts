import parseShell from 'shell-quote/parse';

/** Far beyond any real command, and short enough to parse at once. */
export const MAX_COMMAND_LENGTH = 100_000;

export const straightenQuotes = (text: string) => text.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'");

/** Joins lines that end in the continuation mark of sh, cmd or PowerShell, and straightens curly quotes. */
export const joinLines = (text: string) => straightenQuotes(text.replace(/[\\^`][ \t]{0,20}\r?\n/g, ' '));

/** The words of each command in a line, or null if a shell could not read it. */
export function shellCommands(line: string): string[][] | null {
  if (line.length > MAX_COMMAND_LENGTH) return null;
  const commands: string[][] = [[]];
  let glue = false;
  try {
    // Variables stay as they are written: nothing here is run or looked up.
    for (const entry of parseShell(line, (name) => (name ? `\${${name}}` : '$'))) {
      const words = commands.at(-1) ?? [];
      const pattern = typeof entry === 'object' && 'pattern' in entry ? entry.pattern : null;
      const word = typeof entry === 'string' ? entry : pattern;
      const operator = typeof entry === 'object' && 'op' in entry ? entry.op : '';
      // People paste URLs without quotes, where a shell would take & for its own.
      if (word !== null) words.push(glue && word.includes('=') ? `${words.pop()}&${word}` : word);
      else if (operator !== '&') commands.push([]);
      glue = operator === '&';
    }
  } catch {
    return null;
  }
  return commands.filter((words) => words.length > 0);
}
