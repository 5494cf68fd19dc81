import { createHash } from 'node:crypto';
import { systemCode } from '../../core/errors';
import { readImport } from '../../core/import/read';
import { pairingInDoubt, unreadable, type Candidate, type ImportResult, type Reading } from '../../core/import/types';
import { LIMITS } from '../../core/limits';
import { isRegion, REGION_CODES, type Region } from '../../core/zoho/regions';
import type { ImportReply } from '../../core/contracts/socket';
import { cleanName, plural } from '../../core/text/clean';
import { defineCommand, JSON_FLAG } from './command';
import { EXIT, UsageError, type Session } from './session';
import { printTable } from './table';

const SECRETS = ['clientSecret', 'grantCode', 'refreshToken', 'accessToken'] as const;
const READ_FAULTS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission was denied',
  EISDIR: 'permission was denied',
};
/** By the field at fault, or else the error's code. */
const HINTS: Record<string, string> = {
  region: 'Give its code with --region.',
  clientId: 'Add it to the file, or import in the window, which asks for it.',
  clientSecret: 'Add it to the file, or import in the window, which asks for it.',
  invalid_client: 'Try another --region, or choose Add token, then Find mine, in the window.',
};
/** Each candidate may wait for Zoho. */
const TIMEOUT_PER_CANDIDATE_MS = 120_000;
const PROGRESS_EVERY_FILES = 500;

/** What was found, and the bytes from which the app can find the same. */
type Found = Reading & { body: () => Uint8Array };

async function readFile(ztm: Session, file: string): Promise<Found> {
  const body = await ztm.terminal.read(file === '-' ? null : file, LIMITS.inputBytes).catch((error: unknown) => {
    // The argument is not repeated, in case a secret was given in place of a file.
    const code = systemCode(error);
    throw unreadable(
      `The file could not be read: ${READ_FAULTS[code] ?? code}.`,
      'Check the path, or give - to read standard input.',
    );
  });
  return { ...(await readImport(body)), body: () => body };
}

async function searchFolder(ztm: Session, folder: string): Promise<Found> {
  const { asImportFile, readFolder } = await import('../../core/import/folder');
  ztm.warn(`ztm: Looking through the folder, up to ${plural(LIMITS.folderFiles, 'file')}…`);
  const reading = await readFolder(
    ztm.terminal,
    folder,
    (files) => files % PROGRESS_EVERY_FILES === 0 && ztm.warn(`ztm: ${plural(files, 'file')} so far…`),
  );
  ztm.warn(`ztm: Looked at ${plural(reading.looked, 'file')}.`);
  return {
    ...reading,
    body: () => new TextEncoder().encode(asImportFile(reading.candidates.filter(({ inDoubt }) => !inDoubt))),
  };
}

function summary(candidate: Candidate, region: Region | undefined) {
  const fingerprints = SECRETS.flatMap((field) => {
    const secret = candidate[field];
    return secret ? [[field, createHash('sha256').update(secret).digest('hex').slice(0, 8)] as const] : [];
  });
  const { kind, name, clientId, regions, scopes, files } = candidate;
  return {
    kind,
    ...(name && { name }),
    clientId,
    region: region ?? (regions.length === 1 ? regions[0] : null) ?? null,
    scopes,
    fingerprints: Object.fromEntries(fingerprints),
    files,
  };
}

function printDryRun(ztm: Session, candidates: Candidate[], region: Region | undefined, json: boolean): void {
  const summaries = candidates.map((candidate) => summary(candidate, region));
  if (candidates.some(({ expiresAt }) => expiresAt !== null && expiresAt <= Date.now()))
    ztm.warn('ztm: A grant code or lone access token in it has expired.');
  if (json) return ztm.printJson(summaries);
  printTable(ztm, [
    ['KIND', 'CLIENT ID', 'DATA CENTER', 'SCOPES', 'NAME', ...(summaries[0]?.files ? ['FILES'] : [])],
    ...summaries.map((row) => [
      row.kind,
      row.clientId ?? '-',
      row.region ?? '(give --region)',
      row.scopes.join() || '-',
      row.name ?? '-',
      ...(row.files ? [row.files.join(', ')] : []),
    ]),
  ]);
}

function report(ztm: Session, { name, outcome, error, unchecked }: ImportResult): void {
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
  if (unchecked) ztm.warn(`ztm: Zoho was not asked about ${name}, so it may not work.`);
}

const asRefused = (candidate: Candidate): ImportResult => ({
  name: candidate.name ?? 'A token',
  outcome: 'failed',
  error: pairingInDoubt(candidate).problem,
});

export const command = defineCommand({
  usages: [['FILE|FOLDER|-', 'Import the Zoho credentials found there']],
  arguments: ['FILE'],
  offers: ['@files'],
  flags: {
    region: { value: 'CODE', does: 'The data center, if the file does not say', offer: REGION_CODES },
    name: { value: 'NAME', does: 'The name to save it under' },
    'dry-run': { does: 'Only show what was found' },
    json: JSON_FLAG,
  },
  notes: [
    'It reads settings files, scripts, exports and replies, and changes none.',
    `The codes are ${REGION_CODES.join(', ')}.`,
  ],
  example: 'ztm import self_client.json --region eu --name sales',
  async run(ztm, { flags, args: [path = ''] }) {
    const region = flags.region?.toLowerCase();
    if (region !== undefined && !isRegion(region))
      throw new UsageError(`--region must be one of ${REGION_CODES.join(', ')}.`);
    const name = cleanName(flags.name ?? '');

    // Read here too, so that a bad file is refused without starting the app.
    const isFolder =
      path !== '-' &&
      (await ztm.terminal.list(path).then(
        () => true,
        () => false,
      ));
    const { candidates, notes, skipped, body } = await (isFolder ? searchFolder(ztm, path) : readFile(ztm, path));
    const [doubtful, clear] = [
      candidates.filter(({ inDoubt }) => inDoubt),
      candidates.filter(({ inDoubt }) => !inDoubt),
    ];
    if (doubtful[0] && clear.length === 0) throw pairingInDoubt(doubtful[0]);
    ztm.warn(...notes.map((note) => `ztm: ${note}`));
    if (region && candidates.some(({ regions }) => regions.length > 0 && !regions.includes(region)))
      ztm.warn(`ztm: The file names another data center; using ${region}, as --region says.`);
    if (flags['dry-run']) {
      for (const candidate of doubtful) report(ztm, asRefused(candidate));
      printDryRun(ztm, clear, region, flags.json ?? false);
      return EXIT.ok;
    }

    const query = new URLSearchParams({ ...(region && { region }), ...(name && { name }) });
    const reply = await ztm.askJson<ImportReply>({
      method: 'POST',
      path: `/v1/import?${query.toString()}`,
      body: body(),
      adviceIfLost: 'Some tokens may have been imported. See ztm list, then import again.',
      timeoutMs: TIMEOUT_PER_CANDIDATE_MS * candidates.length,
    });
    const results = [...reply.results, ...(isFolder ? doubtful.map(asRefused) : [])];
    if (flags.json) ztm.printJson(results);
    for (const result of results) if (!flags.json || result.outcome === 'failed') report(ztm, result);
    if (path !== '-' && !ztm.reachedDemo && results.some(({ outcome }) => outcome !== 'failed')) {
      const files = [...new Set(candidates.flatMap((candidate) => candidate.files ?? []))];
      if (isFolder) ztm.warn('These files still hold secrets in plain text:', ...files.map((file) => `  ${file}`));
      else ztm.warn('The file still holds secrets in plain text. Delete it if nothing else needs it.');
    }
    return skipped > 0 || results.some(({ outcome }) => outcome === 'failed') ? EXIT.failed : EXIT.ok;
  },
});
