import { summarizeScopes } from '../../core/scopes/summary';
import type { ListedToken } from '../../core/contracts/socket';
import { statusLabel } from '../../core/tokens';
import { countdown } from '../../core/text/time';
import { troubleLabel } from '../../core/token-checks';
import { readArguments } from './arguments';
import { EXIT, type Session } from './session';

function row(token: ListedToken): string[] {
  const { name, region, status, expiresAt, scopes, organization, sandbox } = token;
  const left = status === 'live' && expiresAt ? Date.parse(expiresAt) - Date.now() : 0;
  return [
    name,
    region,
    (status !== 'dead' && troubleLabel(token)) || statusLabel(status, left),
    left > 0 ? countdown(left) : '-',
    summarizeScopes(scopes),
    [organization, sandbox && '(sandbox)'].filter(Boolean).join(' ') || '-',
  ];
}

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values } = readArguments(args, { json: { type: 'boolean' } }, []);
  const tokens = await ztm.askJson<ListedToken[]>({ method: 'GET', path: '/v1/tokens' });
  if (values.json) ztm.printJson(tokens);
  else if (tokens.length > 0)
    ztm.printTable([['NAME', 'DATA CENTER', 'STATUS', 'LEFT', 'SCOPES', 'ORGANIZATION'], ...tokens.map(row)]);
  else ztm.warn('No tokens yet. Add one in the app, or with ztm import.');
  return EXIT.ok;
}
