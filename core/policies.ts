// Descriptions of who may take a secret, and of who did. Nothing here is secret.

/** For use by other programs, from the loosest to the strictest. */
export const POLICIES = ['allow', 'ask', 'never'] as const;
export type Policy = (typeof POLICIES)[number];
export const POLICY_LABELS: Record<Policy, string> = { allow: 'Allow', ask: 'Ask first', never: 'Never' };

export const strictest = (policies: Policy[]): Policy =>
  POLICIES.findLast((policy) => policies.includes(policy)) ?? 'allow';

/** What a caller can ask of the gate. The keys are public, in `ztm activity`. */
export const USES = {
  'access-token': 'Get an access token',
  refresh: 'Refresh and get an access token',
  revoke: 'Revoke the token',
  'refresh-token': 'Get the refresh token',
  'client-secret': 'Get the client secret',
  export: 'Export to a file',
  backup: 'Back up',
  api: 'Call the API',
  lend: 'Get a loan of the token',
};
export type Use = keyof typeof USES;

export const APPROVAL_ANSWERS = ['once', 'ten-minutes', 'deny'] as const;
export type ApprovalAnswer = (typeof APPROVAL_ANSWERS)[number];

/** A question that waits for the user. */
export interface Prompt {
  id: string;
  tokenId: string;
  action: Use;
  /** What exactly is asked, where the action does not say. Allow for 10 minutes covers only uses with the same text. */
  explanation?: string;
  /** An API call's method and path. */
  call?: string;
  caller: string;
  requests: number;
  expiresAt: number;
}
