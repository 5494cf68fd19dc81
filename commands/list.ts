import { summarizeScopes } from '../core/scopes/summary';
import type { ListedToken } from '../core/contracts/socket';
import { countdown } from '../core/text/time';
import { readArguments } from './arguments';
import { EXIT, type Session } from './session';

const row = ({ name, region, status, expiresAt, scopes, organization, sandbox }: ListedToken) => [
  name,
  region,
  status,
  status === 'live' && expiresAt ? countdown(Date.parse(expiresAt) - Date.now()) : '-',
  summarizeScopes(scopes),
  [organization, sandbox && '(sandbox)'].filter(Boolean).join(' ') || '-',
];

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values } = readArguments(args, { json: { type: 'boolean' } }, []);
  const tokens = await ztm.askJson<ListedToken[]>({ method: 'GET', path: '/v1/tokens' });
  if (values.json) ztm.printJson(tokens);
  else if (tokens.length > 0)
    ztm.printTable([['NAME', 'REGION', 'STATUS', 'LEFT', 'SCOPES', 'ORGANIZATION'], ...tokens.map(row)]);
  else ztm.warn('No tokens yet. Add one in the app, or with ztm import.');
  return EXIT.ok;
}
