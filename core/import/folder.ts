// Finds the Zoho credentials lying in a project. It only ever reads.
import { AppError, systemCode } from '../errors';
import { LIMITS } from '../limits';
import { oneLine, plural, shorten } from '../text/clean';
import { decodeText } from './decode';
import { USUAL_SECRETS } from './interpret/shapes';
import { limitedNotes, readImport } from './read';
import { eachFindOnce } from './repeated-finds';
import { tooManyTokens, unreadable, type Candidate, type ClientChoice, type FolderEntry, type Reading } from './types';

export interface Files {
  list(folder: string): Promise<FolderEntry[]>;
  /** Stops soon after `limit` bytes. */
  read(path: string, limit: number): Promise<Uint8Array>;
}

const DEPENDENCIES =
  /^(node_modules|bower_components|jspm_packages|vendor|site-packages|__pycache__|\.?venv|Pods|\.(git|hg|svn|tox|yarn|pnpm-store|gradle|m2|terraform|cache|mypy_cache|pytest_cache|bundle|cargo))$/i;
const BINARY =
  /\.(png|jpe?g|gif|webp|ico|icns|bmp|tiff?|pdf|zip|gz|tgz|bz2|xz|zst|7z|rar|tar|jar|war|class|pyc|exe|dll|so|dylib|o|a|node|wasm|woff2?|ttf|otf|eot|mp[34]|mov|wav|ogg|webm|docx?|xlsx?|pptx?|db|sqlite3?)$/i;
/** The start of a Zoho ID or token, plain, in an address or in base64. A file without one is not parsed. */
const TELLTALE = /\b1\d{3}(\.|%2E)[0-9A-Z]{8}|MTAwMC|EwMDAu|xMDAwL/i;
/** Counting the same token in several files. */
const MOST_FINDS = 10 * LIMITS.tokens;
const CLIENTS_OFFERED = 20;

const secretsOf = (candidate: Candidate) =>
  [candidate.refreshToken, candidate.accessToken, candidate.grantCode, candidate.clientSecret].filter(
    (secret) => secret !== undefined,
  );

/** A file may be named after a secret. */
const shown = (path: string) => shorten(oneLine(path).replace(/\d{4}\.[0-9a-f.]{32,}|[0-9a-f]{32,}/gi, '…'), 200);

class Search {
  readonly finds: { candidate: Candidate }[] = [];
  readonly notes: string[] = [];
  /** The files that hold each secret. */
  readonly holders = new Map<string, Set<string>>();
  /** Files that gave nothing, with the tokens that they seem to hold. */
  readonly unexplained: { note: string; tokens: string[] }[] = [];
  skipped = 0;
  looked = 0;
  tooLarge = 0;
  stopped = false;

  constructor(
    private readonly files: Files,
    private readonly root: string,
    private readonly onProgress: (files: number) => void,
  ) {}

  /** Level by level, so that if the cap is reached, it is the deepest files that are missed. */
  async run(): Promise<void> {
    const folders = [''];
    for (const folder of folders) {
      const entries = await this.files
        .list(`${this.root}/${folder}`)
        .catch((error: unknown) => this.unread(folder, error) ?? []);
      // A Python environment may have any name.
      if (folder && entries.some(({ name }) => name === 'pyvenv.cfg')) continue;
      for (const { name, kind } of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
        // No link is followed: what lies within the folder is reached by its own path.
        const wanted = kind === 'folder' ? !DEPENDENCIES.test(name) : kind === 'file' && !BINARY.test(name);
        this.stopped = wanted && (kind === 'folder' ? folders.length : this.looked) >= LIMITS.folderFiles;
        if (this.stopped) return;
        if (wanted && kind === 'folder') folders.push(`${folder}${name}/`);
        else if (wanted) await this.lookAt(folder + name);
        if (this.finds.length > MOST_FINDS) throw tooManyTokens();
      }
    }
  }

  private unread(path: string, error: unknown): undefined {
    if (error instanceof AppError) throw error;
    this.notes.push(`${shown(path)} could not be read (${systemCode(error)}).`);
  }

  private hold(secret: string, path: string): void {
    this.holders.set(secret, (this.holders.get(secret) ?? new Set<string>()).add(shown(path)));
  }

  private async lookAt(path: string): Promise<void> {
    this.onProgress(++this.looked);
    const bytes = await this.files
      .read(`${this.root}/${path}`, LIMITS.inputBytes)
      .catch((error: unknown) => this.unread(path, error));
    if (!bytes) return;
    if (bytes.length > LIMITS.inputBytes) {
      this.tooLarge++;
      return;
    }
    let text: string;
    try {
      text = decodeText(bytes);
    } catch {
      return;
    }
    const secrets = text.match(USUAL_SECRETS) ?? [];
    for (const secret of secrets) this.hold(secret, path);
    if (!TELLTALE.test(text)) return;
    try {
      const { candidates, notes, skipped } = await readImport(text);
      for (const candidate of candidates) for (const secret of secretsOf(candidate)) this.hold(secret, path);
      for (const candidate of candidates) this.finds.push({ candidate });
      this.skipped += skipped;
      this.notes.push(
        ...notes.filter((note) => !note.includes('holds a client but no')).map((note) => `${shown(path)}: ${note}`),
      );
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      this.unexplained.push({
        note: `${shown(path)}: ${error.message}`,
        tokens: secrets.filter((secret) => secret.includes('.')),
      });
    }
  }
}

/** Values in different files are never paired. A token with no client is offered the clients that were found. */
export async function readFolder(
  files: Files,
  root: string,
  onProgress: (files: number) => void,
): Promise<Reading & { looked: number }> {
  const search = new Search(files, root, onProgress);
  await search.run();
  const { looked, stopped, tooLarge, holders } = search;
  const found = eachFindOnce(search.finds).map(({ candidate }) => candidate);
  if (found.length > LIMITS.tokens) throw tooManyTokens();
  // Examples and references are everywhere in a project. Only a token that no find accounts for is worth a word.
  const accounted = new Set(found.flatMap(secretsOf));
  for (const { note, tokens } of search.unexplained)
    if (tokens.some((token) => !accounted.has(token))) search.notes.push(note);
  const limits = [
    ...(stopped
      ? [
          `The search stopped at the limit of ${plural(LIMITS.folderFiles, 'file')} or folders. Import the folders within it one by one.`,
        ]
      : []),
    ...(tooLarge > 0 ? [`Skipped for being larger than 1 MiB: ${plural(tooLarge, 'file')}.`] : []),
  ];
  if (found.length === 0) {
    const message = [
      `No Zoho credentials were found in ${plural(looked, 'file')}.`,
      ...limits,
      ...search.notes.slice(0, 3),
    ].join(' ');
    throw unreadable(
      message,
      'Dependencies, binaries and links are skipped. Import a single file to learn why it gives nothing.',
    );
  }

  const clients = new Map<string, ClientChoice>();
  for (const { clientId, clientSecret, name, regions } of found)
    if (clientId && clients.size < CLIENTS_OFFERED) clients.set(clientId, { clientId, clientSecret, name, regions });
  const candidates = found.map((candidate) => ({
    ...candidate,
    ...(!candidate.clientId && !candidate.inDoubt && clients.size > 0 && { clientChoices: [...clients.values()] }),
    files: [...new Set(secretsOf(candidate).flatMap((secret) => [...(holders.get(secret) ?? [])]))].sort(),
  }));
  return {
    format: 'folder',
    candidates,
    notes: limitedNotes([...limits, ...search.notes]),
    skipped: search.skipped + (stopped ? 1 : 0),
    looked,
  };
}

/** Finds written out as one JSON list that reads back as the same, for the socket's import route. */
export const asImportFile = (candidates: Candidate[]) =>
  JSON.stringify(
    candidates.map((candidate) => ({
      name: candidate.name ?? undefined,
      zoho_client_id: candidate.clientId ?? undefined,
      zoho_client_secret: candidate.clientSecret,
      zoho_refresh_token: candidate.refreshToken,
      zoho_access_token: candidate.accessToken,
      zoho_grant_code: candidate.grantCode,
      zoho_redirect_uri: candidate.redirectUri,
      zoho_grant_type: candidate.clientGrant && 'client_credentials',
      zoho_org_id: candidate.clientGrant?.orgId ?? candidate.orgId,
      zoho_dc: candidate.regions,
      zoho_environment: candidate.environment,
      zoho_scopes: candidate.scopes.join(),
      zoho_expires_at: candidate.expiresAt ?? undefined,
      zoho_expires_in_sec: candidate.lifetimeMs / 1000,
    })),
  );
