// What each command takes. Help and the shells' completions are both made from this.
import { FORMATS } from '../../core/output/formats';
import { REGION_CODES } from '../../core/zoho/regions';

/** Words to choose from, or what the shell should look up. */
export type Offer = readonly string[] | '@names' | '@files' | '@programs';

interface Option {
  /** Its flags, and then its value's name if it has one. */
  form: string;
  does: string;
  offer?: Offer;
}

export interface Entry {
  /** Each way to call it, and what that does. */
  usages: [form: string, does: string][];
  positionals?: Offer[];
  options?: Option[];
  note?: string;
  example: string;
}

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell'] as const;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const WITH_PROGRAM: Offer[] = ['@names', '@programs', '@files', '@files'];
const JSON_OPTION = { form: '--json', does: 'Print JSON' };
const FRESHNESS = [
  { form: '--min-valid SECONDS', does: 'Refresh first if less time is left' },
  { form: '--refresh', does: 'Refresh now (Zoho allows 10 in 10 minutes)' },
];

export const CATALOG: Record<string, Entry> = {
  list: { usages: [['', 'List the saved tokens']], options: [JSON_OPTION], example: 'ztm list --json' },
  token: {
    usages: [['NAME', 'Print a working access token']],
    positionals: ['@names'],
    options: [{ form: '--format FORMAT', does: FORMATS.join(', '), offer: FORMATS }, ...FRESHNESS],
    note: 'A token with under 5 minutes left is refreshed first.',
    example: 'ztm token crm --format header',
  },
  exec: {
    usages: [['NAME [--] COMMAND...', 'Run a command with an access token']],
    positionals: WITH_PROGRAM,
    options: FRESHNESS,
    note: 'It gets ZOHO_ACCESS_TOKEN, ZOHO_API_DOMAIN and ZOHO_ACCOUNTS_URL, and if they\nare known ZOHO_API_URL and ZOHO_ORG_ID. For more than an hour, use ztm lend.',
    example: 'ztm exec crm printenv ZOHO_API_URL',
  },
  api: {
    usages: [['NAME METHOD PATH|URL', 'Make one API call, and print the reply']],
    positionals: ['@names', METHODS],
    options: [
      { form: "-H, --header 'Name: value'", does: 'Add a header; may be repeated' },
      { form: '-d, --data TEXT|@FILE|@-', does: 'Send a body: text, a file or standard input' },
      { form: '-i, --include', does: 'Print the status and headers too' },
    ],
    note: 'The app picks the host, and adds the token and the organization ID.',
    example: 'ztm api crm GET /crm/v8/org',
  },
  lend: {
    usages: [
      ['NAME [--] COMMAND...', 'Run a command with stand-ins for the token'],
      ['NAME --for TIME', 'Print stand-ins that work for that long'],
    ],
    positionals: WITH_PROGRAM,
    options: [
      { form: '--read-only', does: 'Send only calls that are known to read' },
      { form: '--scopes LIST', does: 'Send only calls that fit these scopes' },
      { form: '--for TIME', does: 'Such as 30m, 8h or 90d', offer: ['30m', '8h', '90d'] },
      { form: '--json', does: 'With --for, print JSON' },
    ],
    note: 'The tool gets ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET, ZOHO_REFRESH_TOKEN,\nZOHO_ACCESS_TOKEN, ZOHO_ACCOUNTS_URL and ZOHO_API_DOMAIN. They outlast the hour,\nand work only on this computer while the app runs.',
    example: 'ztm lend crm --read-only --for 8h',
  },
  loans: {
    usages: [
      ['', 'List the loans'],
      ['end ID', 'End a loan'],
    ],
    positionals: [['end']],
    options: [JSON_OPTION],
    example: 'ztm loans',
  },
  import: {
    usages: [['FILE|FOLDER|-', 'Import the Zoho credentials found there']],
    positionals: ['@files'],
    options: [
      { form: '--region CODE', does: 'The data center, if the file does not say', offer: REGION_CODES },
      { form: '--name NAME', does: 'The name to save it under' },
      { form: '--dry-run', does: 'Only show what was found' },
      JSON_OPTION,
    ],
    note: `It reads settings files, scripts, exports and replies, and changes none.\nThe codes are ${REGION_CODES.join(', ')}.`,
    example: 'ztm import self_client.json --region eu --name sales',
  },
  can: {
    usages: [
      ['NAME METHOD URL', "Say whether a token's scopes allow a call"],
      ['--scopes LIST METHOD URL', 'The same for a list of scopes'],
    ],
    positionals: ['@names', METHODS],
    options: [{ form: '--scopes LIST', does: 'Scopes in place of a token' }],
    note: 'The answer starts with allowed, denied or unknown; the exit code is 0, 1 or 3.',
    example: 'ztm can crm GET /crm/v8/org',
  },
  scopes: {
    usages: [
      ['check LIST', 'Find the entries that Zoho would refuse'],
      ['minimize LIST', 'Print the shortest equal list'],
      ['for METHOD URL', 'Print the least scopes for a call'],
    ],
    positionals: [['check', 'minimize', 'for']],
    options: [{ form: '--json', does: 'With check, print JSON' }],
    example: 'ztm scopes for GET /crm/v8/Leads/search',
  },
  activity: {
    usages: [['[NAME]', 'Show who took or was refused what']],
    positionals: ['@names'],
    options: [JSON_OPTION],
    example: 'ztm activity crm',
  },
  revoke: {
    usages: [['NAME --yes', 'Revoke a token at Zoho and forget it']],
    positionals: ['@names'],
    options: [{ form: '--yes', does: 'Confirm: every tool that uses it will stop' }],
    example: 'ztm revoke crm --yes',
  },
  lock: { usages: [['', 'Hand out nothing until the window unlocks']], example: 'ztm lock' },
  socket: {
    usages: [['', "Print the path of the app's socket"]],
    options: [{ form: '--demo', does: "The demo's socket" }],
    example: 'ztm socket',
  },
  completion: {
    usages: [['SHELL', "Print a shell's completions"]],
    positionals: [SHELLS],
    note: `SHELL is one of ${SHELLS.join(', ')}. They never start the app, and\noffer token names while command-line access is on.`,
    example: 'ztm completion bash',
  },
};
