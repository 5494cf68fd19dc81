import { systemCode } from '../../core/errors';
import { accessVariables, destinationVariables, type AccessJson } from '../../core/output/formats';
import { readArguments, splitAtProgram } from './arguments';
import { UsageError, type Session } from './session';
import { fetchToken, FRESHNESS_OPTIONS } from './token';

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { own, program } = splitAtProgram(args, FRESHNESS_OPTIONS);
  const { values, positionals } = readArguments(own, FRESHNESS_OPTIONS, ['NAME']);
  if (!program[0]) throw new UsageError('Give the command after the name, as in: ztm exec NAME npm test');
  const access = JSON.parse(await fetchToken(ztm, positionals[0] ?? '', 'json', values)) as AccessJson;
  const variables: Record<string, string> = accessVariables(access);
  for (const [name, value] of Object.entries(destinationVariables(access)))
    variables[name] = (await ztm.terminal.variable(name)) ?? value;
  return runWith(ztm, program, variables);
}

export async function runWith(ztm: Session, program: string[], variables: Record<string, string>): Promise<number> {
  try {
    return await ztm.terminal.run(program, variables);
  } catch (error) {
    const code = systemCode(error);
    ztm.warn(`ztm: Could not run ${program[0]}: ${code === 'ENOENT' ? 'no such command' : code}.`);
    // The exit codes are the ones that a shell would give.
    return code === 'ENOENT' ? 127 : 126;
  }
}
