import parseShell from 'shell-quote/parse';
import { AppError } from './errors';

export interface CurlCommand {
  method: string;
  url: string;
  /** The value of each data or form option. */
  data: string[];
}

const DATA_OPTION = /^(-d|-F|--data(-\w+)?|--form(-string)?|--json|--url-query)$/;
const OTHER_OPTION_WITH_VALUE =
  /^(-[HuoAebcxmwT]|--(header|user|output|user-agent|referer|cookie|proxy|max-time|connect-timeout|retry|write-out|cacert))$/;
/** Far beyond any real command, and short enough to parse at once. */
const MAX_COMMAND_LENGTH = 100_000;

export const CURL_START = /^[ \t]*(?:[$>][ \t]*)?curl(?:\.exe)?\s/im;

/** Joins lines that end in the continuation mark of sh, cmd or PowerShell, and straightens curly quotes. */
export const joinLines = (text: string) =>
  text
    .replace(/[\\^`][ \t]{0,20}\r?\n/g, ' ')
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'");

function shellWords(command: string): string[] {
  const words: string[] = [];
  let glue = false;
  // Variables stay as they are written: nothing here is run or looked up.
  for (const entry of parseShell(command, (name) => `$${name}`)) {
    const word = typeof entry === 'string' ? entry : 'pattern' in entry ? entry.pattern : null;
    const operator = typeof entry === 'object' && 'op' in entry ? entry.op : '';
    if (word !== null) words.push(glue ? `${words.pop()}&${word}` : word);
    else if (operator !== '&') break;
    // People paste URLs without quotes, where a shell would take & for its own.
    glue = operator === '&';
  }
  return words;
}

export function parseCurl(command: string): CurlCommand {
  if (command.length > MAX_COMMAND_LENGTH) {
    throw new AppError('limit', {
      message: 'A curl command can have at most 100,000 characters.',
      next: 'Leave out its body.',
    });
  }
  let words: string[];
  try {
    words = shellWords(joinLines(command).replace(CURL_START, ''));
  } catch {
    throw new AppError('invalid_input', {
      message: 'The curl command could not be read.',
      next: 'Check its quotes and variables.',
    });
  }

  const parsed: CurlCommand = { method: '', url: '', data: [] };
  let usualMethod = '';
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    // -sXPOST, --request=POST and -X POST all mean the same.
    const [, short, attached] = /^-[sSLkvigf]*([XdFH])(.*)$/s.exec(word) ?? [];
    const [, long, assigned] = /^(--[\w-]+)=(.*)$/s.exec(word) ?? [];
    const option = short ? `-${short}` : (long ?? word);
    const value = () => attached || assigned || (words[++index] ?? '');
    if (option === '-X' || option === '--request') parsed.method = value().toUpperCase();
    else if (option === '-G' || option === '--get') usualMethod = 'GET';
    else if (option === '--url') parsed.url = value();
    else if (DATA_OPTION.test(option)) parsed.data.push(value());
    else if (OTHER_OPTION_WITH_VALUE.test(option)) value();
    else if (!option.startsWith('-') && option.includes('/')) parsed.url ||= option;
  }
  parsed.method ||= usualMethod || (parsed.data.length > 0 ? 'POST' : 'GET');
  return parsed;
}
