import { actionLabel, outcomeLabel } from '../../core/activity';
import { tokenRoute, type ListedActivity } from '../../core/contracts/socket';
import { defineCommand, JSON_FLAG } from './command';
import { EXIT } from './session';
import { printTable } from './table';

const row = (entry: ListedActivity) => [
  entry.at.replace(/\.\d+/, ''),
  entry.name,
  actionLabel(entry),
  entry.caller,
  outcomeLabel(entry) + (entry.count > 1 ? ` (${entry.count} times)` : ''),
];

export const command = defineCommand({
  usages: [['[NAME]', 'Show who used or was refused a token']],
  arguments: ['[NAME]'],
  offers: ['@names'],
  flags: { json: JSON_FLAG },
  example: 'ztm activity crm',
  async run(ztm, { flags, args: [name] }) {
    const path = name ? tokenRoute(name, 'activity') : '/v1/activity';
    const entries = await ztm.askJson<ListedActivity[]>({ method: 'GET', path });
    if (flags.json) ztm.printJson(entries);
    else if (entries.length > 0)
      printTable(ztm, [['TIME', 'NAME', 'ACTION', 'CALLER', 'OUTCOME'], ...entries.map(row)]);
    else ztm.warn('No activity yet.');
    return EXIT.ok;
  },
});
