// Each script finds the place of the word being typed, such as "token 0" or "token --format", and looks it up in one table.
import { NAMES_FILE } from '../../core/contracts/socket';
import { COMMAND_NAMES, loadAllCommands } from './catalog';
import { defineCommand, type Command, type Flag, type Offer } from './command';
import bash from './completions/ztm.bash?raw';
import fish from './completions/ztm.fish?raw';
import powershell from './completions/ztm.ps1?raw';
import zsh from './completions/ztm.zsh?raw';
import { EXIT, UsageError } from './session';

const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;
type Shell = (typeof SHELLS)[number];
type Row = [place: string, offer: Offer];

const spellings = (name: string, { short }: Flag) => (short ? [`-${short}`, `--${name}`] : [`--${name}`]);

function rowsOf(commandName: string, { offers = [], flags = {} }: Command): Row[] {
  const rows = offers.map((offer, position): Row => [`${commandName} ${position}`, offer]);
  for (const [name, flag] of Object.entries(flags)) {
    if (!flag.offer) continue;
    for (const spelling of spellings(name, flag)) rows.push([`${commandName} ${spelling}`, flag.offer]);
  }
  const longFlags = [...Object.keys(flags), 'help'].map((name) => `--${name}`);
  return [...rows, [`${commandName} -`, longFlags]];
}

const flagsWithValues = ({ flags = {} }: Command) =>
  Object.entries(flags).flatMap(([name, flag]) => (flag.value ? spellings(name, flag) : []));

const posixRow = (place: string, words: string) => `    '${place}') offer='${words}' ;;`;
const SCRIPTS: Record<Shell, { text: string; row: typeof posixRow }> = {
  bash: { text: bash, row: posixRow },
  zsh: { text: zsh, row: posixRow },
  fish: { text: fish, row: (place, words) => `        case '${place}'\n            set offer ${words}` },
  powershell: { text: powershell, row: (place, words) => `    '${place}' { '${words}' }` },
};

async function scriptFor(shell: Shell): Promise<string> {
  const commands = [...(await loadAllCommands())];
  const rows: Row[] = [
    ['ztm 0', [...COMMAND_NAMES, 'help']],
    ['ztm -', ['--help', '--version']],
    ['help 0', COMMAND_NAMES],
    ...commands.flatMap(([name, declared]) => rowsOf(name, declared)),
  ];
  const { text, row } = SCRIPTS[shell];
  const table = rows.map(([place, offer]) => row(place, [offer].flat().join(' ')));
  const valuedFlags = new Set(commands.flatMap(([, declared]) => flagsWithValues(declared)));
  const programCommands = commands.filter(([, { runsProgram }]) => runsProgram).map(([name]) => name);
  return text
    .replace(/^ *# OFFERS/m, () => table.join('\n'))
    .replace('VALUED_FLAGS', [...valuedFlags].join(' '))
    .replace('PROGRAM_COMMANDS', programCommands.join(' '))
    .replace('NAMES_FILE', NAMES_FILE);
}

export const command = defineCommand({
  usages: [['SHELL', "Print a shell's completions"]],
  arguments: ['SHELL'],
  offers: [SHELLS],
  notes: [
    `SHELL is one of ${SHELLS.join(', ')}. They never start the app, and`,
    'offer token names while command-line access is on.',
  ],
  example: 'ztm completion bash',
  async run(ztm, { args: [given] }): Promise<number> {
    const shell = SHELLS.find((known) => known === given);
    if (!shell) throw new UsageError(`SHELL must be one of ${SHELLS.join(', ')}.`);
    const script = await scriptFor(shell);
    ztm.print(script.trimEnd().split(/\r?\n/));
    return EXIT.ok;
  },
});
