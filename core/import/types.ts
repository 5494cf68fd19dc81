import { AppError, type Problem } from '../errors';
import type { Environment, Region } from '../regions';

export type CandidateKind = 'grant-code' | 'refresh-token' | 'access-token' | 'client';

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
  /** Every data center that the file names for it. More than one is for the user to settle. */
  regions: Region[];
  environment: Environment;
  scopes: string[];
  /** The deadline of the grant code or of the lone access token. */
  expiresAt: number | null;
  lifetimeMs: number;
}

/** No note ever quotes a value from the file, since any value may be a secret. */
export interface Reading {
  format: string;
  candidates: Candidate[];
  notes: string[];
  /** How many rows or entries could not be read. Each has a note. */
  skipped: number;
}

/** A name and value, with the section of the file that it stands in. */
export interface Entry {
  key: string;
  value: string;
  section?: string;
}

/** Entries that belong together: a whole file, or one row of it. */
export interface Sheet {
  entries: Entry[];
  name?: string;
  /** Such as "Line 3", to start a note with. */
  place?: string;
  /** Why it cannot be read. */
  fault?: string;
}

export interface Source {
  format: string;
  sheets: Sheet[];
  notes?: string[];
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
}

export interface ImportResult {
  name: string;
  outcome: 'added' | 'unverified' | 'duplicate' | 'client-saved' | 'failed';
  error?: Problem;
}

export const unreadable = (
  message: string,
  next = 'Import a self_client.json, .env, Postman environment, SDK token store, token reply or curl command.',
) => new AppError('unreadable', { message, next });
