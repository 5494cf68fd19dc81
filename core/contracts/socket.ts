// The contract between the app and other programs. Everything here is public; see docs/reference-socket.md.
import type { ActivityEntry } from '../activity';
import type { Problem } from '../errors';
import type { ImportResult } from '../import/types';
import type { LoanView } from '../loans';
import type { Organization, Status } from '../tokens';
import {
  demoDirectory,
  demoName,
  pathsOf,
  profileDirectory,
  scratchDirectory,
  shortHash,
  type Machine,
} from './profile';
import type { Environment, Region } from '../zoho/regions';

/** macOS allows 103 bytes in a socket's path, and Linux 107. */
const LONGEST_SOCKET_PATH = 100;

/** The HTTP socket, or with `relay` the one beside it that runs commands for the installers' ztm. */
export function socketPath(machine: Machine, { demo = false, relay = false } = {}): string {
  const name = `${demo ? demoName(machine) : shortHash(profileDirectory(machine))}${relay ? '-cmd' : ''}`;
  if (machine.platform === 'win32') return `\\\\.\\pipe\\ztm-${name}`;
  const inProfile = pathsOf(machine).join(profileDirectory(machine), relay ? 'cmd.sock' : 'ztm.sock');
  return !demo && Buffer.byteLength(inProfile) <= LONGEST_SOCKET_PATH
    ? inProfile
    : `${scratchDirectory(machine)}/${name}.sock`;
}

/** See core/contracts/pipe-proof.ts. */
export const pipeKeyPath = (machine: Machine, { demo = false } = {}) =>
  pathsOf(machine).join(demo ? demoDirectory(machine) : profileDirectory(machine), 'pipe-key');

/** Where an installed app records its executable, so that ztm starts that one and not a copy from npm. */
export const installedAppNote = (machine: Machine) => pathsOf(machine).join(profileDirectory(machine), 'installed-app');

/** The tokens' names, one on a line, which the shells' completions read so that they need no app. */
export const NAMES_FILE = 'token-names.txt';

export const tokenRoute = (name: string, action = '') =>
  `/v1/tokens/${encodeURIComponent(name)}${action && `/${action}`}`;

/** Percent-encoded. Set when a token near its end could not be refreshed. */
export const WARNING_HEADER = 'ztm-warning';

/** The ID of the process that started ztm. A request with it gets a 102 reply while the user is being asked. */
export const PARENT_HEADER = 'ztm-parent';

/** On the answer to an API call, whose body is Zoho's: an `ApiHead` as percent-encoded JSON. */
export const API_HEADER = 'ztm-api';
export const API_ROUTE = /^\/v1\/tokens\/[^/?]+\/api(\?|$)/;

export interface ApiHead {
  status: number;
  headers: Record<string, string>;
  /** Why the call failed, if it did. */
  problem: Problem | null;
  /** Set if the call worked for only some of its records. */
  warning: string | null;
  /** Whether the call may have changed data. An older app does not say. */
  isWrite?: boolean;
}

export const LOCK_ROUTE = '/v1/lock';

/** No access token lives longer. */
export const MAX_MIN_VALID_SECONDS = 3600;

export const isMinValid = (text: string) => /^\d+$/.test(text) && Number(text) <= MAX_MIN_VALID_SECONDS;

export interface ListedToken {
  name: string;
  region: Region;
  apiDomain: string;
  environment: Environment;
  scopes: string[];
  scopesConfirmed: boolean;
  expiresAt: string | null;
  status: Status;
  clientId: string | null;
  renewable: boolean;
  keepFresh: boolean;
  products: string[];
  organization: string | null;
  sandbox: boolean;
  /** False while `environment` says production only because nothing has shown otherwise. */
  environmentKnown: boolean;
  needsOrganization: boolean;
  testFailed: boolean;
  /** The one that is chosen for each product. An older app leaves this and `soid` out. */
  organizations?: Organization[];
  /** The organization that its client credentials ask for, or null. */
  soid?: string | null;
}

export interface ListedActivity extends Omit<ActivityEntry, 'at' | 'tokenId' | 'isRead'> {
  at: string;
}

/** What `ztm lend` prints while its command runs. */
export interface ListedNotices {
  notices: string[];
  hasEnded: boolean;
}

export interface ListedLoan extends Pick<
  LoanView,
  'id' | 'borrower' | 'state' | 'readOnly' | 'scopes' | 'calls' | 'leastScopes'
> {
  name: string;
  accountsUrl: string;
  apiDomain: string;
  expiresAt: string | null;
  lastUsedAt: string | null;
}

export interface RevokeReply {
  /** The token's name. */
  revoked: string;
  endedLoans: Pick<LoanView, 'id' | 'borrower'>[];
}

export interface ImportReply {
  results: ImportResult[];
  notes: string[];
  /** Rows that could not be read. */
  skipped: number;
}

export interface ErrorBody {
  error: Problem;
}
