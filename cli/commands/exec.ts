import { systemCode } from '../../core/errors';
import { accessVariables, destinationVariables, type AccessJson } from '../../core/output/formats';
import { defineCommand, NAME_AND_PROGRAM_OFFERS } from './command';
import { UsageError, type Session } from './session';
import { fetchToken, FRESHNESS_FLAGS } from './token';

export const command = defineCommand({
  usages: [['NAME [--] COMMAND...', 'Run a command with an access token']],
  arguments: ['NAME'],
  offers: NAME_AND_PROGRAM_OFFERS,
  flags: FRESHNESS_FLAGS,
  runsProgram: true,
  notes: [
    'It gets ZOHO_ACCESS_TOKEN, ZOHO_API_DOMAIN and ZOHO_ACCOUNTS_URL, and if they',
    'are known ZOHO_API_URL and ZOHO_ORG_ID. For more than an hour, use ztm lend.',
  ],
  example: 'ztm exec crm printenv ZOHO_API_URL',
  async run(ztm, { flags, args: [name = ''], program }) {
    if (!program[0]) throw new UsageError('Give the command after the name, as in: ztm exec NAME npm test');
    const access = JSON.parse(await fetchToken(ztm, name, 'json', flags)) as AccessJson;
    const variables: Record<string, string> = accessVariables(access);
    for (const [variable, value] of Object.entries(destinationVariables(access)))
      variables[variable] = (await ztm.terminal.variable(variable)) ?? value;
    return ztm.terminal.run(program, variables).catch((error: unknown) => sayNotStarted(ztm, program, error));
  },
});

/** Returns the exit code that a shell would give. */
export function sayNotStarted(ztm: Session, program: string[], error: unknown): number {
  const code = systemCode(error);
  // A secret may have been put where the program belongs, as in TOKEN=… before it.
  const shown = program[0]?.replace(/[0-9a-f]{32,}/gi, '…');
  ztm.warn(`ztm: Could not run ${shown}: ${code === 'ENOENT' ? 'no such command' : code}.`);
  return code === 'ENOENT' ? 127 : 126;
}
