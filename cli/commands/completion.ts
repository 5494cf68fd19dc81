// Each script finds the place of the word being typed, such as "token 0" or "token --format", and looks it up in one table.
import { NAMES_FILE } from '../../core/contracts/socket';
import { readArguments } from './arguments';
import { CATALOG, SHELLS, type Offer } from './catalog';
import bash from './completions/ztm.bash?raw';
import fish from './completions/ztm.fish?raw';
import powershell from './completions/ztm.ps1?raw';
import zsh from './completions/ztm.zsh?raw';
import { EXIT, UsageError, type Session } from './session';

const flagsIn = (form: string) => form.match(/(?<=^|, )--?[\w-]+/g) ?? [];
const takesValue = ({ form }: { form: string }) => /[^,] /.test(form);

function offers(): [place: string, offer: Offer][] {
  const commands = Object.keys(CATALOG);
  const ofCommands = Object.entries(CATALOG).flatMap(([name, { positionals = [], options = [] }]) => [
    ...positionals.map((offer, position): [string, Offer] => [`${name} ${position}`, offer]),
    ...options.flatMap(({ form, offer }) =>
      offer ? flagsIn(form).map((flag): [string, Offer] => [`${name} ${flag}`, offer]) : [],
    ),
    [`${name} -`, [...options.flatMap(({ form }) => flagsIn(form).slice(-1)), '--help']] as [string, Offer],
  ]);
  return [['ztm 0', [...commands, 'help']], ['ztm -', ['--help', '--version']], ['help 0', commands], ...ofCommands];
}

const posixRow = (place: string, words: string) => `    '${place}') offer='${words}' ;;`;
const SCRIPTS: Record<(typeof SHELLS)[number], { text: string; row: typeof posixRow }> = {
  bash: { text: bash, row: posixRow },
  zsh: { text: zsh, row: posixRow },
  fish: { text: fish, row: (place, words) => `        case '${place}'\n            set offer ${words}` },
  powershell: { text: powershell, row: (place, words) => `    '${place}' { '${words}' }` },
};

export function run(ztm: Session, args: string[]): number {
  const [given] = readArguments(args, {}, ['SHELL']).positionals;
  const shell = SHELLS.find((known) => known === given);
  if (!shell) throw new UsageError(`SHELL must be one of ${SHELLS.join(', ')}.`);
  const { text, row } = SCRIPTS[shell];
  const valued = Object.values(CATALOG).flatMap(({ options = [] }) => options.filter(takesValue));
  const script = text
    .replace(/^ *# OFFERS/m, () =>
      offers()
        .map(([place, offer]) => row(place, [offer].flat().join(' ')))
        .join('\n'),
    )
    .replace('VALUED_FLAGS', [...new Set(valued.flatMap(({ form }) => flagsIn(form)))].join(' '))
    .replace('NAMES_FILE', NAMES_FILE);
  ztm.print(script.trimEnd().split(/\r?\n/));
  return EXIT.ok;
}
