import { createHash } from 'node:crypto';
import { systemCode } from '../core/errors';
import { readImport } from '../core/import/read';
import { unreadable, type Candidate, type ImportResult } from '../core/import/types';
import { LIMITS } from '../core/limits';
import { isRegion, REGION_CODES, type Region } from '../core/regions';
import type { ImportReply } from '../core/socket';
import { cleanName } from '../core/text';
import { readArguments } from './arguments';
import { EXIT, UsageError, type Session } from './session';

const OPTIONS = {
  region: { type: 'string' },
  name: { type: 'string' },
  'dry-run': { type: 'boolean' },
  json: { type: 'boolean' },
} as const;
const SECRETS = ['clientSecret', 'grantCode', 'refreshToken', 'accessToken'] as const;
const READ_FAULTS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
};
/** By the field at fault, or else the error's code. */
const HINTS: Record<string, string> = {
  region: 'Give its code with --region.',
  clientId: 'Add it to the file, or import in the window, which asks for it.',
  clientSecret: 'Add it to the file, or import in the window, which asks for it.',
  invalid_client: 'Try another --region, or use Find my data center in the window.',
};
/** Each candidate may wait for Zoho. */
const TIMEOUT_PER_CANDIDATE_MS = 120_000;

async function readInput(ztm: Session, file: string): Promise<Uint8Array> {
  try {
    return await ztm.terminal.read(file === '-' ? null : file, LIMITS.inputBytes);
  } catch (error) {
    // The argument is not repeated, in case a secret was given in place of a file.
    const code = systemCode(error);
    throw unreadable(
      `The file could not be read: ${READ_FAULTS[code] ?? code}.`,
      'Check the path, or give - to read standard input.',
    );
  }
}

function summary(candidate: Candidate, region: Region | undefined) {
  const fingerprints = SECRETS.flatMap((field) => {
    const secret = candidate[field];
    return secret ? [[field, createHash('sha256').update(secret).digest('hex').slice(0, 8)] as const] : [];
  });
  const { kind, clientId, regions, scopes } = candidate;
  return {
    kind,
    clientId,
    region: region ?? (regions.length === 1 ? regions[0] : null) ?? null,
    scopes,
    fingerprints: Object.fromEntries(fingerprints),
  };
}

function printDryRun(ztm: Session, candidates: Candidate[], region: Region | undefined, json: boolean): void {
  const summaries = candidates.map((candidate) => summary(candidate, region));
  if (candidates.some(({ expiresAt }) => expiresAt !== null && expiresAt <= Date.now()))
    ztm.warn('ztm: A grant code or lone access token in it has expired.');
  if (json) return ztm.printJson(summaries);
  ztm.printTable([
    ['KIND', 'CLIENT ID', 'REGION', 'SCOPES'],
    ...summaries.map((row) => [
      row.kind,
      row.clientId ?? '-',
      row.region ?? '(give --region)',
      row.scopes.join() || '-',
    ]),
  ]);
}

function report(ztm: Session, { name, outcome, error }: ImportResult): void {
  const words = {
    added: 'Added',
    unverified: 'Added as unverified, since Zoho gave no answer',
    duplicate: 'Already saved',
    'client-saved': 'Saved the client',
  };
  if (outcome === 'failed')
    ztm.warn(
      `ztm: ${name} was not imported. ${error?.message} [${error?.code}]`,
      `${error?.next} ${HINTS[error?.field ?? error?.code ?? ''] ?? ''}`.trim(),
    );
  else ztm.print([`${words[outcome]}: ${name}`]);
}

export async function run(ztm: Session, args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, OPTIONS, ['FILE']);
  const [file = ''] = positionals;
  const region = values.region?.toLowerCase();
  if (region !== undefined && !isRegion(region))
    throw new UsageError(`--region must be one of ${REGION_CODES.join(', ')}.`);
  const name = cleanName(values.name ?? '');

  // Read here too, so that a bad file is refused without starting the app.
  const body = await readInput(ztm, file);
  const { candidates, notes, skipped } = readImport(body);
  ztm.warn(...notes.map((note) => `ztm: ${note}`));
  if (region && candidates.some(({ regions }) => regions.length > 0 && !regions.includes(region)))
    ztm.warn(`ztm: The file names another data center; using ${region}, as --region says.`);
  if (values['dry-run']) {
    printDryRun(ztm, candidates, region, values.json ?? false);
    return EXIT.ok;
  }

  const query = new URLSearchParams({ ...(region && { region }), ...(name && { name }) });
  const { results } = await ztm.askJson<ImportReply>({
    method: 'POST',
    path: `/v1/import?${query.toString()}`,
    body,
    timeoutMs: TIMEOUT_PER_CANDIDATE_MS * candidates.length,
  });
  if (values.json) ztm.printJson(results);
  results.filter(({ outcome }) => !values.json || outcome === 'failed').forEach((result) => report(ztm, result));
  if (file !== '-' && !ztm.reachedDemo && results.some(({ outcome }) => outcome !== 'failed'))
    ztm.warn('The file still holds secrets in plain text. Delete it if nothing else needs it.');
  return skipped > 0 || results.some(({ outcome }) => outcome === 'failed') ? EXIT.failed : EXIT.ok;
}
