// Descriptions of loans, and the forms in which a tool gets its loan credentials.
import { destinationVariables } from './output/formats';
import { plural } from './text/clean';

export interface LoanLimits {
  readOnly: boolean;
  /** Null for all that the token has. */
  scopes: string[] | null;
}

export const TOOL_KINDS = ['postman', 'mcp', 'script'] as const;
export type ToolKind = (typeof TOOL_KINDS)[number];

export interface LoanRequest extends LoanLimits {
  /** Null for a loan that ends with the program that asked for it. */
  seconds: number | null;
  /** Whom it is for, if that is not the caller. */
  borrower?: string;
  /** What the user told the window that the tool is. */
  toolKind?: ToolKind;
}

/** Nothing here is secret. */
export interface LoanView extends LoanLimits {
  id: string;
  tokenId: string;
  borrower: string;
  toolKind?: ToolKind;
  url: string;
  /** `suspended` is by the lock or the policy. An `ended` one is listed only for the scopes that it needed. */
  state: 'open' | 'suspended' | 'port-taken' | 'ended';
  expiresAt: number | null;
  lastUsedAt: number | null;
  calls: number;
  /** The smallest scopes that cover the calls that it has made. */
  leastScopes: string[];
  /** Calls that are not in the app’s list, which those scopes may not cover. */
  unknownCalls: number;
  /** Its credentials are still in memory. */
  copyable: boolean;
}

export const hasNotEnded = ({ state }: LoanView) => state !== 'ended';

/** A message names this many loans, and counts the rest. */
export const LOANS_NAMED = 10;

export interface LoanCredentials {
  clientId: string;
  clientSecret: string;
  refreshToken: string;
  accessToken: string;
}

/** The JSON form. Its fields are public. */
export interface LoanJson extends LoanCredentials {
  id: string;
  name: string;
  accountsUrl: string;
  apiDomain: string;
  scopes: string[];
  expiresAt: string | null;
  /** The loan's address with the main product's path. An older app leaves this and `orgId` out. */
  apiUrl?: string | null;
  orgId?: string | null;
  /** Set if the calls of some lent scopes will be refused. An older app leaves it out. */
  warning?: string | null;
  /** Only for a loan with a proxy, whose three addresses are then Zoho's own. */
  proxyVariables?: Record<string, string>;
}

export const loanVariables = (loan: LoanJson) => ({
  ZOHO_CLIENT_ID: loan.clientId,
  ZOHO_CLIENT_SECRET: loan.clientSecret,
  ZOHO_REFRESH_TOKEN: loan.refreshToken,
  ZOHO_ACCESS_TOKEN: loan.accessToken,
  ZOHO_ACCOUNTS_URL: loan.accountsUrl,
  ZOHO_API_DOMAIN: loan.apiDomain,
});

/** Other names and values that some tools look for. */
export const extraLoanVariables = ({
  accountsUrl,
  apiUrl = null,
  orgId = null,
}: Pick<LoanJson, 'accountsUrl' | 'apiUrl' | 'orgId'>): Record<string, string> => ({
  ZOHO_ACCOUNTS_DOMAIN: accountsUrl,
  ...destinationVariables({ apiUrl, orgId }),
});

export const LOAN_FORMS = { env: '.env lines', mcp: 'MCP env block', postman: 'Postman environment' };
export type LoanForm = keyof typeof LOAN_FORMS;

const UNITS = { d: [86_400, 'day'], h: [3600, 'hour'], m: [60, 'minute'], s: [1, 'second'] } as const;
export const LONGEST_LOAN_SECONDS = 365 * UNITS.d[0];
export const SPAN_RULE = 'a time such as 30m, 8h or 90d, of at most 365d';

/** The seconds in "30m", "8h" or "90d". Null for anything else, or for more than a year. */
export function readSpan(text: string): number | null {
  const [, count, unit] = /^(\d{1,8})([dhms])$/i.exec(text) ?? [];
  const seconds = unit ? Number(count) * UNITS[unit.toLowerCase() as keyof typeof UNITS][0] : 0;
  return seconds > 0 && seconds <= LONGEST_LOAN_SECONDS ? seconds : null;
}

export function spanLabel(seconds: number): string {
  const [size, noun] = Object.values(UNITS).find(([unit]) => seconds % unit === 0) ?? UNITS.s;
  return plural(seconds / size, noun);
}

export function limitsLabel({ readOnly, scopes }: LoanLimits): string {
  if (!scopes) return readOnly ? 'Read-only' : 'All scopes';
  return `${plural(scopes.length, 'scope')}${readOnly ? ', read-only' : ''}`;
}

export const portTakenMessage = (url: string) =>
  `Another program has port ${url.split(':').at(-1)}, so the loans at ${url} do not work.`;
export const PORT_TAKEN_NEXT = 'Stop that program, and they come back by themselves. Or end them and lend again.';

export const LOAN_STATES: Record<LoanView['state'], string> = {
  open: 'Running',
  suspended: 'Suspended',
  'port-taken': 'Port taken',
  ended: 'Ended',
};
