// The entry in an MCP client's settings that starts a server under `ztm lend --proxy`.
import { AppError } from '../errors';
import type { LoanLimits } from '../loans';

/** How another program starts ztm with no shell and no PATH. */
export interface ZtmStart {
  command: string;
  args: string[];
  /** What ztm needs in order to find this profile. */
  env: Record<string, string>;
}

/** ztm's own arguments, up to the server's command. */
const lendByProxyArguments = (tokenName: string, { readOnly, scopes }: LoanLimits) => [
  'lend',
  tokenName,
  '--proxy',
  ...(readOnly ? ['--read-only'] : []),
  ...(scopes ? ['--scopes', scopes.join()] : []),
  '--',
];

export function mcpEntry(ztm: ZtmStart, tokenName: string, limits: LoanLimits, serverWords: string[]): string {
  if (tokenName.startsWith('-'))
    throw new AppError('invalid_input', {
      message: 'ztm would take this token’s name for an option.',
      next: 'Rename the token so that it does not start with a hyphen.',
    });
  const args = [...ztm.args, ...lendByProxyArguments(tokenName, limits), ...serverWords];
  const hasVariables = Object.keys(ztm.env).length > 0;
  return JSON.stringify({ command: ztm.command, args, ...(hasVariables && { env: ztm.env }) }, null, 2);
}
