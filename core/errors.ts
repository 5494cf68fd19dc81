/** What happened, and what to do next. The keys are public: scripts match on them. */
const PROBLEMS = {
  invalid_code: [
    'Zoho refused the grant code: it has expired, was already used, or belongs to another client.',
    'Generate a new code in the API console and exchange it right away. A code works once and lasts 3 minutes by default.',
  ],
  invalid_client: [
    'This data center does not know the client ID, or was sent another data center’s secret.',
    'Most often the data center is wrong: pick the one in the address where you sign in to Zoho. Otherwise check the ID, including its “1000.” prefix. A multi-data-center client has a secret for each, in the API console’s Settings tab.',
  ],
  invalid_client_secret: [
    'Zoho knows the client ID, but the client secret is wrong, or is another data center’s.',
    'Copy it again from the Client Secret tab in the API console. A multi-data-center client has a secret for each, in the Settings tab.',
  ],
  invalid_redirect_uri: [
    'This code belongs to a server-based client, which needs its registered redirect URI.',
    'Use a Self Client’s code, or choose the method Server-based and enter the redirect URI exactly as registered.',
  ],
  missing_org_info: [
    'Zoho needs to know which organization this token is for.',
    'With the Client credentials method, check the organization ID. If the product is not the one that the scopes suggest, type it too, as Service.123.',
  ],
  invalid_scope: ['Zoho refused the scopes.', 'Correct the entries marked as invalid or unknown, and try again.'],
  token_dead: [
    'Zoho no longer accepts this refresh token. It was revoked, or Zoho deleted it because its client had more than 20.',
    'Reconnect it with a new grant code.',
  ],
  throttled: [
    'Zoho has had too many requests for this token or client. Nothing is wrong with the token itself.',
    'Wait up to 10 minutes. Other programs that hold the same refresh token share the limit.',
  ],
  quota_reached: [
    'This token was refreshed 10 times in the last 10 minutes, which is Zoho’s limit.',
    'Use the current access token, or wait.',
  ],
  rate_limited: ['Zoho is getting too many requests from this network (HTTP 429).', 'Wait a minute and try again.'],
  zoho_unavailable: [
    'Zoho’s server is having trouble.',
    'This says nothing about your token. Try again in a few minutes.',
  ],
  zoho_error: [
    'Zoho answered with an error that it does not explain.',
    'This says nothing about your token. Try again, and check the client in the API console if it goes on.',
  ],
  bad_reply: [
    'The reply was not one that Zoho’s API sends. It may be a maintenance or network sign-in page.',
    'Check that Zoho opens in your browser, then try again.',
  ],
  reply_too_large: [
    'The reply was over the limit of 1 MiB, so it was dropped.',
    'Check for a proxy or filter that changes replies, then try again.',
  ],
  redirected: [
    'The server tried to send the request elsewhere. Secrets are never sent on to another address.',
    'Sign in to your network if it asks, then try again.',
  ],
  offline: ['Zoho could not be reached.', 'Check your internet connection and try again.'],
  timeout: ['Zoho did not answer in time.', 'Check your connection and try again.'],
  connection_lost: ['The connection broke before Zoho’s reply was complete.', 'Check your connection and try again.'],
  certificate: [
    'The server’s certificate is not trusted, so nothing was sent.',
    'Check this computer’s date. If your network inspects HTTPS, add its root certificate to the system’s trust store.',
  ],
  proxy: [
    'The proxy refused the connection or could not be reached.',
    'Check the system’s proxy settings and try again.',
  ],
  revoke_refused: [
    'Zoho did not confirm the revocation, so the token was kept. It may be revoked already, or may still work.',
    'Check Connected Apps in your Zoho account, then use Remove to forget it here.',
  ],
  not_renewable: [
    'This token came without a refresh token, so it cannot be refreshed.',
    'Reconnect it with a new grant code.',
  ],
  keychain_unavailable: [
    'The system keychain is locked, missing or not answering.',
    'Unlock or start it, then try again. Secrets are never stored anywhere else.',
  ],
  secret_missing: [
    'The keychain no longer holds this secret.',
    'Restore the keychain from a backup, or reconnect the token with its client secret and a new grant code.',
  ],
  tokens_held: [
    'Zoho issued the tokens, but the keychain would not store them. They are held in memory until you quit.',
    'Unlock the keychain and choose Save again in the window, or copy them out.',
  ],
  disk: ['The settings could not be written.', 'Free some disk space or make the folder writable, then try again.'],
  newer_format: [
    'These settings were saved by a newer version of the app. They have been left untouched.',
    'Update the app to open them.',
  ],
  invalid_input: ['The request is not valid.', 'Check it and try again.'],
  limit: ['That is over one of the app’s limits.', 'Try again with something smaller.'],
  name_taken: ['Another token already has that name.', 'Choose a different name.'],
  duplicate: ['This token is already saved.', 'Use the saved one.'],
  not_found: ['That token is no longer in the list.', 'Pick another, or add it again.'],
  unreadable: ['That could not be read.', 'Check the file and try again.'],
  code_expired: ['The grant code has expired, so it was not sent.', 'Generate a new code in the API console.'],
  region_needed: ['The data center is not known.', 'Choose the one in the address where you sign in to Zoho.'],
  pairing_unclear: [
    'It is not clear which client a token belongs to.',
    'Choose the client in the window’s Import, or put each token beside its own client.',
  ],
  consent_denied: [
    'Access was not granted: it was declined, or the client has made 10 codes in 10 minutes, which is Zoho’s limit.',
    'Try again and choose Accept. If you did accept, wait 10 minutes first.',
  ],
  consent_timeout: [
    'The browser did not come back within 5 minutes.',
    'Try again. If Zoho showed an error, check the data center, client ID and type, scopes and redirect URI.',
  ],
  port_busy: [
    'The redirect URI’s port is in use.',
    'Stop the program that uses it, or register a redirect URI with another port.',
  ],
  unknown_server: [
    'The sign-in named a server that is not a data center that this app knows, so nothing was sent to it.',
    'Sign in with an account in one of the listed data centers.',
  ],
  scopes_not_added: [
    'The browser came back, but Zoho does not list the new scopes for this token.',
    'Try again, signed in as the user who made the token.',
  ],
  no_browser: ['The browser could not be opened.', 'Set a default browser and try again.'],
  clipboard: ['The clipboard did not take the copy.', 'Try again. Another program may be holding it.'],
  access_off: [
    'Command-line access is off.',
    'Open Token Manager for Zoho, go to Settings and turn on Command-line access.',
  ],
  locked: ['The app is locked.', 'Open Token Manager for Zoho and choose Unlock.'],
  policy_never: [
    'This token is set to Never for other programs.',
    'To use it from a program, change Other programs on its Connection tab in the window.',
  ],
  denied: ['The request was denied in the app.', 'Ask again if that was a mistake.'],
  approval_timeout: [
    'Nobody answered the app’s prompt within 60 seconds.',
    'Try again and answer in the window, or set the token to Allow for jobs that run unattended.',
  ],
  no_screen: [
    'This token is set to Ask first, and the app has no screen to ask on.',
    'Open the app on a desktop, or set the token to Allow for jobs that run unattended.',
  ],
  wrong_passphrase: [
    'That passphrase does not open this backup.',
    'Check it, and your keyboard layout, and try again.',
  ],
  api_refused: ['Zoho refused the call.', 'Its reply may say why.'],
  scope_missing: [
    'The token lacks the scope for that call.',
    'Add it with Add scopes, on the token’s page in the window.',
  ],
  access_token_refused: [
    'Zoho did not accept the access token: it has expired, was revoked, or was sent to another data center.',
    'Get a new access token, with Copy access token or ztm token. The refresh token may well be fine.',
  ],
  organization_needed: [
    'The organization ID is missing, or the token’s user is not in that organization.',
    'Check the organization on the token’s page in the window.',
  ],
  no_permission: [
    'The token works, but its user’s profile, or the account’s plan or license, does not allow the call.',
    'Ask an administrator to check the user’s profile, including API access, and the plan.',
  ],
  authtoken_retired: [
    'This uses an authtoken, a kind of key that Zoho has retired. Scopes such as ZohoCRM/crmapi belong to it.',
    'Get an OAuth token with Add token, and send it in the header “Authorization: Zoho-oauthtoken TOKEN”.',
  ],
  wrong_host: [
    'That is not a host of Zoho’s that the app knows in the token’s data center, so nothing was sent.',
    'Give only the path, and the app picks the host.',
  ],
  not_lent: ['The loan does not cover that call.', 'Lend the token again, with more scopes or with no limits.'],
  app_unreachable: ['The app stopped answering.', 'Try again. If it goes on, quit the app and open it again.'],
  cancelled: ['Canceled.', 'Start again when you are ready.'],
  internal: [
    'Something went wrong inside the app.',
    'Try again. If it goes on, restart the app. Report what you were doing, with the log from Help > Show Log.',
  ],
} satisfies Record<string, [message: string, next: string]>;

export type ErrorCode = keyof typeof PROBLEMS;
export const ERROR_CODES = Object.keys(PROBLEMS) as ErrorCode[];

export interface Problem {
  code: ErrorCode;
  message: string;
  next: string;
  retryAfterSeconds?: number;
  /** The form field at fault. */
  field?: string;
}

type Details = Partial<Omit<Problem, 'code'>>;

export function problemFor(code: ErrorCode, details: Details = {}): Problem {
  const [message, next] = PROBLEMS[code];
  return { code, message, next, ...details };
}

/** Never has a `cause`: errors from libraries can carry request bodies, and so secrets. */
export class AppError extends Error {
  readonly problem: Problem;

  constructor(
    readonly code: ErrorCode,
    details?: Details,
  ) {
    const problem = problemFor(code, details);
    super(problem.message);
    this.problem = problem;
  }
}

let reportUnexpected: (error: unknown) => void = () => {};

/** Says where this process logs the errors that `toProblem` turns into `internal`. */
export function onUnexpectedError(report: (error: unknown) => void): void {
  reportUnexpected = report;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof AppError) return error.problem;
  reportUnexpected(error);
  return problemFor('internal');
}

/** The code of an error from the system, such as ENOENT. */
export const systemCode = (error: unknown) =>
  error instanceof Error && 'code' in error ? String(error.code) : 'unknown error';
export const hasCode = (error: unknown, ...codes: ErrorCode[]) =>
  error instanceof AppError && codes.includes(error.code);

/** The next step after a write that was sent, but whose outcome is not known. */
export const MAY_HAVE_BEEN_CARRIED_OUT = 'The call may have been carried out. Check at Zoho before you try again.';

/** Failures that come before any byte of a request leaves the machine. */
export const NEVER_SENT: ErrorCode[] = ['offline', 'certificate', 'proxy'];

/** Failures that say nothing about a token and may pass by themselves. */
export const TRANSIENT: ErrorCode[] = [
  ...NEVER_SENT,
  'timeout',
  'connection_lost',
  'redirected',
  'bad_reply',
  'reply_too_large',
  'zoho_error',
  'zoho_unavailable',
  'rate_limited',
  'throttled',
  'quota_reached',
];
