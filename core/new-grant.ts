// A new grant that was meant to replace a token's, and waits as a token of its own until the user decides.

export const DIFFERENCE_KINDS = [
  'scopes-missing',
  'scopes-unchecked',
  'organization',
  'organization-unchecked',
  'environment',
  'data-center',
  'no-refresh-token',
] as const;

/** One row of the comparison that the user sees. */
export interface Difference {
  kind: (typeof DIFFERENCE_KINDS)[number];
  /** For an organization, its product's ID. */
  product?: string;
  subject: string;
  before: string;
  after: string;
}

export interface PendingReplacement {
  /** The token whose grant it would replace. */
  tokenId: string;
  revokeOld: boolean;
  differences: Difference[];
}

export const GRANT_DECISIONS = ['replace', 'keep-both', 'discard'] as const;
export type GrantDecision = (typeof GRANT_DECISIONS)[number];
