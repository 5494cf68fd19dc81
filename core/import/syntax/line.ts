// One line of a .env file, a script, a request or someone's notes.
import { parse } from 'dotenv';
import { straightenQuotes } from '../../text/shell';
import type { Tree } from '../tree';
import { readCommandLine } from './shell';

/** Prompts, bullets and quoted mail. */
const LEAD =
  /^(?:PS [^>]{0,200}> |[A-Z]:\\[^>]{0,200}>|[\w.-]{1,40}@[\w.-]{1,60}:[^ ]{0,200}[$#] |[$>%*•+-] |\d{1,2}[.)] )+/;
const VARIABLE_MARK = /^(?:\$env:|[$@](?=\w+ ?=))/i;
const SETTING =
  /^(~?)["']?((?:[\p{L}\p{N}_.[/-])(?:[\p{L}\p{N}_ ./()[\]'-]|:(?=[\w.:-]{1,100} ?=)){0,99}?)["']?[ \t]?(?:[:?]?=>?|:(?!\/\/))[ \t]?(.*)$/su;
const PROGRAM =
  /^(?:sudo )?(?:export|setx?|setenv|declare|typeset|readonly|local|env|arg|curl(?:\.exe)?|wget|https?|docker|podman|kubectl|helm|heroku|gcloud|az|aws|gh|fly(?:ctl)?|vercel|netlify|dotnet|node|npx|npm|python3?|java|php|rclone|claude|echo|\.\/\S+) (?![=:])/i;
/** Options and several assignments mark a command, whatever its program. */
const COMMAND_SHAPE =
  /^[\w./-]+ (?:[^:=]* )?--?[a-z]|^\w+=(?:"[^"]*"|'[^']*'|[^\s"']*)[;&]* +(?:export |[A-Za-z_]\w*=)|^\w+="?\$\(/i;

function valueOf(text: string): string {
  // Java's properties escape the colon of an address.
  const bare = text.replace(/ (;|\/\/).*$|;+$/, '').replace(/^(https?)\\:/, '$1:');
  if (/^[{[]/.test(bare)) return text;
  return (bare.length < 100_000 && /["'`#]/.test(bare) ? (parse(`VALUE=${bare}`).VALUE ?? '') : bare).trim();
}

/** The cells of a table's row, as in Markdown or a spreadsheet of names and values. */
export function cellsOf(line: string): string[] | null {
  const cells = line
    .split(/[|\t]|[,;](?=\S)/, 8)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'))
    .filter(Boolean);
  return cells.length >= 2 && /^[\w ./-]{1,60}$/.test(cells[0] ?? '') && !/\d{4}/.test(cells[0] ?? '') ? cells : null;
}

export function readLine(raw: string, columns: string[] = []): Tree[] {
  const line = straightenQuotes(raw)
    .replace(LEAD, '')
    .replace(/(?<=[\w:])\*\*(?!\*)|^\*\*(?=\w)/g, '')
    .replace(VARIABLE_MARK, '');
  const spaced = line.replace(/\s+/g, ' ');
  const isCommand =
    (PROGRAM.test(spaced) && !/^\w+ [\w.-]+ [=:] /.test(spaced)) || COMMAND_SHAPE.test(spaced.slice(0, 2000));
  const command = isCommand && readCommandLine(spaced);
  if (command) return command;

  const isAddressOrForm = /^([A-Z]{3,6} )?(https?:\/\/|\{\{|\/)|^[?&]?[\w-]+=[^\s&]*&[\w-]+=/.test(spaced);
  const [, off, name, value = ''] =
    (!isAddressOrForm && SETTING.exec(spaced.replace(/^(export|set) |^[?&]/i, ''))) || [];
  if (name) return [{ name, value: valueOf(value), ...(off && { state: 'disabled' as const }) }];
  const [cellName, ...cells] = (!isAddressOrForm && cellsOf(line)) || [];
  // A table may have a column for each environment, or one of remarks.
  const isWide =
    cells.length > 1 &&
    columns.length - cells.length <= 1 &&
    !/^(value|wert|valor)/i.test(columns[1] ?? '') &&
    columns[0] !== cellName;
  if (cellName && isWide)
    return cells.map((cell, index) => ({ name: `${columns.at(index - cells.length)}_${cellName}`, value: cell }));
  if (cellName && cells[0]) return [{ name: cellName, value: cells[0] }];
  return [{ name: '', value: spaced.replace(/^[A-Z]{3,6} (?=https?:|\{\{|\/)| HTTP\/[\d.]+$/g, '') }];
}
