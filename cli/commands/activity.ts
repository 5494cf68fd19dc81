import { actionLabel, outcomeLabel } from '../../core/activity';
import { tokenRoute, type ListedActivity } from '../../core/contracts/socket';
import { readArguments } from './arguments';
import { EXIT, type Session } from './session';

const row = (entry: ListedActivity) => [
  entry.at.replace(/\.\d+/, ''),
  entry.name,
  actionLabel(entry),
  entry.caller,
  outcomeLabel(entry) + (entry.count > 1 ? ` (${entry.count} times)` : ''),
];

export async function run(ztm: Session, args: string[]): Promise<number> {
  const named = args.some((word) => word !== '--json');
  const { values, positionals } = readArguments(args, { json: { type: 'boolean' } }, named ? ['NAME'] : []);
  const path = named ? tokenRoute(positionals[0] ?? '', 'activity') : '/v1/activity';
  const entries = await ztm.askJson<ListedActivity[]>({ method: 'GET', path });
  if (values.json) ztm.printJson(entries);
  else if (entries.length > 0) ztm.printTable([['TIME', 'NAME', 'ACTION', 'CALLER', 'OUTCOME'], ...entries.map(row)]);
  else ztm.warn('No activity yet.');
  return EXIT.ok;
}
