import { summarizeScopes } from '../../core/scopes/summary';
import type { ListedToken } from '../../core/contracts/socket';
import { statusLabel } from '../../core/tokens';
import { countdown } from '../../core/text/time';
import { troubleLabel } from '../../core/token-checks';
import { defineCommand, JSON_FLAG } from './command';
import { EXIT } from './session';
import { printTable } from './table';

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

export const command = defineCommand({
  usages: [['', 'List the saved tokens']],
  arguments: [],
  flags: { json: JSON_FLAG },
  example: 'ztm list --json',
  async run(ztm, { flags }) {
    const tokens = await ztm.askJson<ListedToken[]>({ method: 'GET', path: '/v1/tokens' });
    if (flags.json) ztm.printJson(tokens);
    else if (tokens.length > 0)
      printTable(ztm, [['NAME', 'DATA CENTER', 'STATUS', 'LEFT', 'SCOPES', 'ORGANIZATION'], ...tokens.map(row)]);
    else ztm.warn('No tokens yet. Add one in the app, or with ztm import.');
    return EXIT.ok;
  },
});
