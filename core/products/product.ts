// What the app knows of a Zoho product. Adding one takes a file of this shape, calls/ID.tsv if it has an API, and a line in index.ts.
import type { Region } from '../zoho/regions';

/** Names with spaces between them. Scope names leave out the product's prefix. */
type Names = string;

/** `{api}` is the token's API domain, `{apis}` that without "www.", and `{d}` its accounts server without "accounts.". */
export type Host = string | Partial<Record<Region | 'elsewhere', string>>;

/** Where in a reply to look: a dotted path to an object or a list of them, and the names of their fields. */
export interface OrganizationsAt {
  at: string;
  id: string;
  name: string;
  /** A field that is true, or "sandbox" or "developer", for one that is not production. */
  sandbox?: string;
  /** For a reply that has nothing at `at`. */
  otherwise?: OrganizationsAt;
}

export interface TestCall {
  /** Below the base. `{org}` is the chosen organization's ID. */
  path: string;
  scope: string;
  organizations?: OrganizationsAt;
  user?: { at: string; name: string; email: string };
}

/** `either` is a code that the product gives for a dead token and for a missing scope alike. */
export type ErrorKind =
  | 'dead'
  | 'scope'
  | 'either'
  | 'scope-or-plan'
  | 'permission'
  | 'busy'
  | 'daily-limit'
  | 'organization'
  | 'not-found'
  | 'parameter';

export interface Modules {
  /** The name under which a module of the API appears in scopes, or null if that is not known. */
  scopeName(apiName: string): string | null;
  isModule(segment: string): boolean;
  /** A standard module that this name may be a slip for. */
  similarTo(apiName: string): string | undefined;
  /** A module, and its scope, that later versions of the API split into others. */
  retired: { module: string; since: number; successors: string[] };
}

export interface Api {
  host: Host;
  /** With the host, it makes the base URL. */
  base: string;
  /** Other hosts that serve it, each with the path that there stands for the base, if that differs. */
  otherHosts?: Record<string, string>;
  /** The paths that only one of those hosts serves. */
  hostsByRoot?: Record<string, Host>;
  /** A twin with scopes and a host of its own. */
  sandbox?: { prefix: string; host: string };
  /** Production, sandbox and developer organizations each have their own API domain. */
  hasEnvironments?: true;
  headers?: Record<string, string>;
  /** The cookies that are parameters of its calls. A caller's other cookies are not sent. */
  cookies?: string[];
  /** How a call names its organization. With neither `header` nor `query`, the ID goes in the path. */
  organization?: {
    header?: string;
    query?: string;
    label?: string;
    /** Where a user finds the ID, as whole sentences. */
    whereShown: string;
  };
  /** The service in a `soid`, where it is not the prefix. */
  soid?: string;
  test?: TestCall;
  /** For a token whose scopes do not allow `test`, or to learn more. */
  moreTests?: TestCall[];
  /** Paths to prefer in a curl command. With an empty list, none is made up from the table. */
  samples?: string[];
  /** The GETs of its table, below the base, that need a parameter or a longer path. A curl command never has them. */
  notSamples?: RegExp;
  errors?: Partial<Record<ErrorKind, string[]>>;
  /** Every reply has a number in `code`, and any other than this one is a failure, even with HTTP 200. */
  successCode?: string;
  /** Codes that only say that a list is empty, although they come as errors. */
  noRecordsCodes?: string[];
  /** The body of an error, where it is not like CRM's. */
  errorShape?: (code: string | number, message: string) => unknown;
  /** The status for a missing scope, where it is not 401. */
  scopeStatus?: number;
  /** For a product that also acts on GET: the last segments, in lowercase, of the paths that only read. */
  onlyReads?: RegExp;
  /** The rows of its table, as "METHOD path", that only read although they are POSTs or need more than READ. */
  otherReads?: RegExp;
  /** For a product whose calls name their operation in a field called `method`: its values that only read. */
  readingMethods?: RegExp;
  /** The row, as "METHOD path", whose JSON body is one statement in `query`, which may be a SELECT. */
  statementRow?: string;
  /** Its paths hold names that users chose, such as All_Assignments, so a verb in a listed call says nothing. */
  hasUsersNamesInPaths?: true;
  /** The paths, other than the base, that its calls lie under. */
  otherRoots?: string[];
  /** The bases of other versions of the API. Their calls are guessed to need what the same call needs at `base`. */
  otherVersions?: string[];
  modules?: Modules;
}

export interface Product {
  id: string;
  /** Without "Zoho". */
  name: string;
  prefix: string;
  /** Zoho still grants scopes under it, and may name it in a reply. */
  olderPrefix?: string;
  /** It serves other products, and is never a token's main one. */
  shared?: true;
  /**
   * By the operations that they are known to have, with spaces between those. Zoho publishes no complete list, so
   * anything missing here is unknown, not wrong.
   */
  scopes: Record<string, Names>;
  /** They are known from public clients, not from Zoho's pages, so a name that is near one of them may be real too. */
  scopesFromClients?: true;
  /** Scopes, with their operation, that clients ask for but no page of Zoho's lists. */
  unlistedScopes?: Names;
  operationCase?: 'lower' | 'title';
  /** The scope that covers every other. */
  fullAccess?: string;
  /** Scopes that cover those whose names start with theirs. */
  groups?: Names;
  /** The same where that is in doubt, which then proves neither "allowed" nor "denied". */
  doubtfulGroups?: Names;
  /** Scopes that their group is reported to leave out. */
  outsideGroups?: Names;
  /** Scopes that serve as the group of their siblings, or under an older name, for another. */
  standsFor?: Record<string, string>;
  olderNames?: Record<string, string>;
  /** Where a scope's name does not say what it covers. */
  labels?: Record<string, string>;
  /** What to say of a valid scope, and the scopes to ask for in its place. */
  advice?: Record<string, { note: string; instead?: Names }>;
  /** The scopes of its read-only preset. */
  readOnly?: Names;
  presets?: Record<string, string[]>;
  api?: Api;
}

export const namesIn = (names: Names = '') => names.split(/\s+/).filter(Boolean);
