import { AppError, type Problem } from '../errors';
import type { Environment, Region } from '../zoho/regions';

export type CandidateKind = 'grant-code' | 'refresh-token' | 'access-token' | 'client';

/** A client found beside a token that has none of its own. */
export interface ClientChoice {
  clientId: string;
  clientSecret?: string;
  name: string | null;
  regions: Region[];
}

/** One thing found in a file. It holds secrets, so it never goes to the window. */
export interface Candidate {
  kind: CandidateKind;
  name: string | null;
  clientId: string | null;
  clientSecret?: string;
  grantCode?: string;
  refreshToken?: string;
  accessToken?: string;
  redirectUri?: string;
  /** Set for a client that the file says gets its tokens by client credentials. */
  clientGrant?: { orgId: string };
  /** The organization that the file uses it with. */
  orgId?: string;
  /** Every data center that the file names for it. More than one is for the user to settle. */
  regions: Region[];
  environment: Environment;
  scopes: string[];
  /** The deadline of the grant code or of the lone access token. */
  expiresAt: number | null;
  lifetimeMs: number;
  clientChoices?: ClientChoice[];
  /** It belongs to one of its choices, and nothing says which. */
  inDoubt?: boolean;
  /** In a folder, the files that hold one of its secrets. */
  files?: string[];
}

/** No note ever quotes a value from the file, since any value may be a secret. */
export interface Reading {
  format: string;
  candidates: Candidate[];
  notes: string[];
  /** How many rows or entries could not be read. Each has a note. */
  skipped: number;
}

export interface FolderEntry {
  name: string;
  /** Links, devices and the like are `other`. */
  kind: 'file' | 'folder' | 'other';
}

export function folderEntry(entry: { name: string; isFile(): boolean; isDirectory(): boolean }): FolderEntry {
  if (entry.isFile()) return { name: entry.name, kind: 'file' };
  return { name: entry.name, kind: entry.isDirectory() ? 'folder' : 'other' };
}

/** What the window is told of a candidate. */
export interface Preview {
  kind: CandidateKind;
  name: string;
  clientId: string | null;
  /** Importing it gives a token, and not only a saved client. */
  makesToken: boolean;
  clientSecret: 'found' | 'saved' | 'missing';
  regions: Region[];
  environment: Environment;
  scopes: string[];
  expiresAt: number | null;
  /** The name under which it is already saved. */
  savedAs: string | null;
  clientChoices: (Omit<ClientChoice, 'clientSecret'> & { hasSecret: boolean })[];
  inDoubt: boolean;
  files: string[];
}

export interface ImportResult {
  name: string;
  outcome: 'added' | 'unverified' | 'duplicate' | 'client-saved' | 'failed';
  error?: Problem;
  /** It was saved as the file gave it, and Zoho was not asked about it. */
  unchecked?: true;
}

export const unreadable = (
  message: string,
  next = 'Import a self_client.json, a token reply, or the settings, script or project folder that holds the credentials.',
) => new AppError('unreadable', { message, next });

export const tooManyTokens = () =>
  new AppError('limit', { message: 'It holds more than the limit of 5,000 tokens.', next: 'Split it.' });

export const pairingInDoubt = ({ clientChoices = [] }: Candidate) =>
  new AppError('pairing_unclear', {
    message: `There are ${clientChoices.length} clients that a token could belong to, and nothing says which.`,
  });
