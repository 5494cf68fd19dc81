// Why nothing could be imported. No message quotes the file, since any part of it may be a secret.
import { CURL_START } from '../text/curl';
import type { AppError } from '../errors';
import { cleanPasted } from '../text/clean';
import { causesIn, isErrorReply } from './error-reply';
import type { Interpretation } from './interpret/index';
import { CIPHER_TEXT, USUAL_SECRETS } from './interpret/shapes';
import { leftOutNotes } from './left-out';
import { leavesOf, type Branch } from './tree';
import { unreadable } from './types';

const BARE_TOKEN_NOTE =
  'A value named only “token”, such as ZOHO_TOKEN, was left out: codes, access tokens and refresh tokens look the same. Rename it to ZOHO_REFRESH_TOKEN, ZOHO_ACCESS_TOKEN or ZOHO_GRANT_CODE.';
const FIX_IT = 'Fix that and import it again, or type the values into Add token.';

const ENCRYPTED_FILE =
  /^\s{0,100}(?:\$ANSIBLE_VAULT|-----BEGIN (?:PGP MESSAGE|AGE ENCRYPTED)|age-encryption\.org\/|Salted__|U2FsdGVk|\0GITCRYPT|[\w+/=]{20,}--[\w+/=]{16}--[\w+/=]{22,24}\s*$)|^RCLONE_ENCRYPT_V\d/m;

const encrypted = () =>
  unreadable(
    'It is encrypted, so its values cannot be read.',
    'Decrypt it with the tool that made it, as with sops -d or n8n export:credentials --decrypted, and import the result.',
  );

/** Looks at the bytes, as an encrypted file need not be text. */
export function assertNotEncrypted(input: Uint8Array | string): void {
  const start = typeof input === 'string' ? input.slice(0, 20_000) : String.fromCharCode(...input.subarray(0, 20_000));
  if (ENCRYPTED_FILE.exec(start)?.index === 0 || /^RCLONE_ENCRYPT_V\d/m.test(start)) throw encrypted();
}

const CAUSES = {
  reference: [
    'Its values are references to variables kept elsewhere, not the credentials themselves.',
    'Import the file or environment that sets those variables.',
  ],
  placeholder: [
    'Its values are placeholders or are masked, not real credentials.',
    'Import the file that has the real values.',
  ],
  disabled: ['Its credentials are disabled.', 'Enable them and export it again, or type them into Add token.'],
  empty: [
    'The names are there, but their values are empty.',
    'Fill them in, or export it again with its values. Postman leaves out current values and secrets.',
  ],
  'other-service': [
    'It holds no Zoho credentials, only another service’s.',
    'Import the file that has Zoho’s, whose client ID starts with “1000.”.',
  ],
  'lone-id': [
    'It names a client ID, as an API’s list of apps does, but holds no secret, code or token.',
    'Import the file that has the client’s secret.',
  ],
  'lone-secret': ['It holds a client secret, but no client ID, code or token.', FIX_IT],
} as const;

function isCipherOnly(root: Branch): boolean {
  for (const { name, value, state } of leavesOf(root))
    if (state === 'encrypted' || /^ciphervalue$/i.test(name) || CIPHER_TEXT.test(value.slice(0, 100))) return true;
  return false;
}

export async function whyNothing(text: string, root: Branch, { skips, findings }: Interpretation): Promise<AppError> {
  if (text.length < 200 && /^\d{4}\.[A-Za-z0-9.]{20,}$/.test(cleanPasted(text)))
    return unreadable(
      'This is a lone code, token or ID, and its kind cannot be told by looking.',
      'Use Add token, and put it in the right field.',
    );
  const damaged = skips.filter((skip) => !skip.endsWith('no credentials.'));
  if (damaged.length > 0)
    return unreadable(`No Zoho credentials could be read. ${damaged.slice(0, 3).join(' ')}`, FIX_IT);
  const isReply = isErrorReply(root);
  // Source code names error codes too, and its own fault is the one to report.
  const causes = isReply || findings.size === 0 || /^\s*\{/.test(text) ? await causesIn(text) : [];
  if (causes[0]) {
    const meanings = causes.map(({ product, message }) => (product ? `${product}: ${message}` : message)).join(' Or: ');
    const next = causes.length === 1 ? causes[0].next : 'Explain an error, or ztm explain, has the next step for each.';
    return unreadable(`This is an error reply from Zoho, which holds no token. ${meanings}`, next);
  }
  if (findings.has('encrypted') || (!findings.has('reference') && !findings.has('placeholder') && isCipherOnly(root)))
    return encrypted();
  if (findings.has('bare-token') && text.match(USUAL_SECRETS))
    return unreadable(`No Zoho credentials could be read. ${BARE_TOKEN_NOTE}`, FIX_IT);
  const cause = (Object.keys(CAUSES) as (keyof typeof CAUSES)[]).find((kind) => findings.has(kind));
  if (cause) return unreadable(CAUSES[cause][0], CAUSES[cause][1]);
  if (isReply)
    return unreadable(
      'This is an error reply from an API, which holds no token.',
      'Import the reply to a request that worked, or use Add token.',
    );
  if (CURL_START.test(text))
    return unreadable(
      'This curl command does not send credentials to Zoho’s token endpoint.',
      'Paste the one that posts to /oauth/v2/token.',
    );
  if (/^[ \t]{0,100}(#|\/\/|;).{0,200}\b\d{4}\.[0-9A-Za-z]{28}/m.test(text))
    return unreadable('Its credentials are commented out.', FIX_IT);
  const [leftOut] = leftOutNotes(text, []);
  return leftOut
    ? unreadable(`No Zoho credentials could be read. ${leftOut}`, FIX_IT)
    : unreadable('No Zoho client ID, code or token was found in it.');
}
