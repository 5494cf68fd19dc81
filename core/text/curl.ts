import { AppError } from '../errors';
import { joinLines, MAX_COMMAND_LENGTH, shellCommands } from './shell';

export interface CurlCommand {
  method: string;
  url: string;
  /** The value of each data or form option. */
  data: string[];
}

const DATA_OPTION = /^(-d|-F|--data(-\w+)?|--form(-string)?|--json|--url-query)$/;
const OTHER_OPTION_WITH_VALUE =
  /^(-[HuoAebcxmwT]|--(header|user|output|user-agent|referer|cookie|proxy|max-time|connect-timeout|retry|write-out|cacert))$/;

export const CURL_START = /^[ \t]*(?:[$>][ \t]*)?curl(?:\.exe)?\s/im;

export function parseCurl(command: string): CurlCommand {
  if (command.length > MAX_COMMAND_LENGTH) {
    throw new AppError('limit', {
      message: 'A curl command can have at most 100,000 characters.',
      next: 'Leave out its body.',
    });
  }
  const commands = shellCommands(joinLines(command).replace(CURL_START, ''));
  if (!commands) {
    throw new AppError('invalid_input', {
      message: 'The curl command could not be read.',
      next: 'Check its quotes and variables.',
    });
  }

  const [words = []] = commands;
  const parsed: CurlCommand = { method: '', url: '', data: [] };
  let usualMethod = '';
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    // -sXPOST, --request=POST and -X POST all mean the same.
    const [, short, attached] = /^-[sSLkvigf]*([XdFH])(.*)$/s.exec(word) ?? [];
    const [, long, assigned] = /^(--[\w-]+)=(.*)$/s.exec(word) ?? [];
    const option = short ? `-${short}` : (long ?? word);
    const value = () => {
      if (attached || assigned) return attached || assigned || '';
      index += 1;
      return words[index] ?? '';
    };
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
