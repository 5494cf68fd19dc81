import { loadAllCommands } from './catalog';
import type { Command, Flag } from './command';

const COLUMN = 34;
const SHOWN_EXAMPLES = ['token', 'api', 'lend'];

const columns = (left: string, right: string) => `  ${left.trimEnd().padEnd(COLUMN)}${right}`;
const usageLines = (name: string, { usages }: Command) =>
  usages.map(([form, does]) => columns(`ztm ${name} ${form}`, does));

function flagLine([name, { short, value = '', does }]: [string, Flag]): string {
  const spellings = short ? `-${short}, --${name}` : `--${name}`;
  return columns(`${spellings} ${value}`, does);
}

export async function overview(): Promise<string[]> {
  const commands = await loadAllCommands();
  return [
    'ztm gets Zoho access tokens from the app Token Manager for Zoho.',
    '',
    'Usage:',
    ...[...commands].flatMap(([name, command]) => usageLines(name, command)),
    columns('ztm COMMAND --help', "Show a command's options"),
    '  ztm --version',
    '',
    'NAME is a token’s name in the app. To lend a token is to give a tool substitute',
    'credentials for a local proxy, so that it never holds the real secret.',
    '',
    'Examples:',
    ...SHOWN_EXAMPLES.map((name) => `  ${commands.get(name)?.example}`),
    '',
    "Commands that use saved tokens need command-line access turned on in the app's",
    'Settings, and start the app if it is not running. ZTM_HOME picks a profile.',
    '',
    'Exit codes: 0 worked or allowed, 1 failed or denied, 2 wrong usage, 3 unknown.',
  ];
}

export function commandHelp(name: string, command: Command): string[] {
  const { flags, notes, example } = command;
  const lines = ['Usage:', ...usageLines(name, command)];
  if (flags) lines.push('', 'Options:', ...Object.entries(flags).map(flagLine));
  if (notes) lines.push('', ...notes);
  return [...lines, '', 'Example:', `  ${example}`];
}
