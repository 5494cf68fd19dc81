import { summarizeScopes } from '../../core/scopes/summary';
import type { ListedToken } from '../../core/socket';
import { countdown } from '../../core/time';
import { readArguments } from '../arguments';
import { askJson } from '../client';
import { EXIT, printJson, printTable, warn } from '../output';

const row = ({ name, region, status, expiresAt, scopes }: ListedToken) => [
  name,
  region,
  status,
  status === 'live' && expiresAt ? countdown(Date.parse(expiresAt) - Date.now()) : '-',
  summarizeScopes(scopes),
];

export async function run(args: string[]): Promise<number> {
  const { values } = readArguments(args, { json: { type: 'boolean' } }, []);
  const tokens = await askJson<ListedToken[]>({ method: 'GET', path: '/v1/tokens' });
  if (values.json) printJson(tokens);
  else if (tokens.length > 0) printTable([['NAME', 'REGION', 'STATUS', 'LEFT', 'SCOPES'], ...tokens.map(row)]);
  else warn('No tokens yet. Add one in the app, or with ztm import.');
  return EXIT.ok;
}
