// What Zoho's values look like, what stands in for them, and what must never be shown.

export const CREDENTIAL_LABELS = {
  clientId: 'client ID',
  clientSecret: 'client secret',
  refreshToken: 'refresh token',
  accessToken: 'access token',
  grantCode: 'grant code',
};
export type Credential = keyof typeof CREDENTIAL_LABELS;
export const CREDENTIALS = Object.keys(CREDENTIAL_LABELS) as Credential[];
export const TOKENS = ['refreshToken', 'accessToken', 'grantCode'] as const;

/** The usual shapes exactly. A value of one of these is known whatever it is called. */
export const USUAL = {
  clientId: /^\d{4}\.[A-Z0-9]{28,30}$/,
  secret: /^[0-9a-f]{42}$/,
  token: /^\d{4}\.[0-9a-f]{32}\.[0-9a-f]{32}$/,
};
export const USUAL_SECRETS = /\b\d{4}\.[0-9a-f]{32}\.[0-9a-f]{32}\b|\b[0-9a-f]{42}\b/g;

/** Whether a text has anything like a Zoho value, or names one. */
export const mayHoldCredentials = (text: string) =>
  /\d{4}(\.|%2E)\w{8}|[0-9a-f]{42}|zoho|client.?(id|secret)|refresh.?token|[?&#]error=/i.test(text);

/** A client ID is shown and stored openly, so nothing that could be part of a secret passes for one. */
export const isClientId = (text: string) =>
  /^\d{4}\.[A-Z0-9]{1,30}$/.test(text) ||
  (/^\d{4}\.[A-Za-z0-9]{1,40}$/.test(text) && !/[0-9a-f]{8}/i.test(text.slice(5)));

/** For names, scopes and anything else that is shown: true if any part of it could be a secret, or a piece of one. */
export function couldHoldSecret(text: string): boolean {
  const isMixed = (run: string) => /\d/.test(run) && /[a-z]/i.test(run);
  const hexRuns = text.match(/[0-9a-f]{8,}/gi) ?? [];
  // A secret with separators in it, or one that was parted into words, is still a secret.
  const spreadRuns = text.replace(/[^a-z0-9]/gi, '').match(/[0-9a-f]{12,}/gi) ?? [];
  const longRuns = text.match(/[a-z0-9+/=]{16,}/gi) ?? [];
  return (
    /\d{4}\.[0-9a-z]{6}/i.test(text) ||
    hexRuns.some((run) => isMixed(run) || run.length >= (/\d/.test(run) ? 20 : 10)) ||
    spreadRuns.some((run) => /\d[a-f]+\d/i.test(run)) ||
    longRuns.some((run) => (isMixed(run) && /\d[a-z]+\d/i.test(run)) || run.length > 60)
  );
}

export type Unusable = 'encrypted' | 'reference' | 'placeholder' | 'empty' | 'disabled';

export const CIPHER_TEXT =
  /ENC\[AES|^ENC\(|^\{cipher\}|^encrypted:|\$ANSIBLE_VAULT|^U2FsdGVk|^Salted__|^eyJpdiI|^AQIC|^CfDJ8|^01000000d08c9ddf|-----BEGIN (PGP MESSAGE|AGE ENCRYPTED)|^vault:v\d:|^aes-?\d*[:$-]/i;
const REFERENCE =
  /^[$%]|\$[{(]|\{\{|<%|#\{|^\{(env|file):|\b(process\.env|import\.meta|environ|getenv|(get|fetch)_env|ENV\[|env\(|config\(|secrets?[.[(])|^@Microsoft\.KeyVault|^(arn:aws|(op|vault|ssm|sm|secret|keyvault|env|file|ref\+\w+):|projects\/.*\/secrets\/|\/(run|var|etc)\/)|^@\w|^(var|local|data|settings|self|this)\.\w/i;
const PLACEHOLDER =
  /^[<[{(]|x{4}|y{6}|z{6}|^\d{4}\.(a{6,}|b{6,}|0{6,})$|\*{3}|•|\.{3}|…|^(\d{4}\.)?(your|my|enter|paste|insert|replace|put)[\s_-]?(zoho|client|refresh|access|grant|secret|token|code|me|with|your|here|this|[_-])|[\s_-]here$|^(change[_-]?me|todo|tbd|null|nan|-?inf(inity)?|none|nil|undefined|n\/a|x+|-+|(zoho[_-])?(client|refresh|access|grant)[\s_-]?(id|secret|token|code))$|^(\d{4}\.)?(dummy|fake|test|example|sample|mock|placeholder|redacted|removed|hidden|masked|secret|foo|bar|abc|123)([_-]?[a-z_-]{0,20}\d{0,6})$|__n8n_BLANK/i;

/** Why a value is no credential at all, if it is not. */
export function unusable(value: string): Unusable | undefined {
  if (!value) return 'empty';
  // "XXXX" also turns up by chance in a real client ID, which is told by its other characters.
  if (USUAL.token.test(value) || (USUAL.clientId.test(value) && new Set(value).size > 8) || USUAL.secret.test(value))
    return undefined;
  const start = value.slice(0, 500);
  if (CIPHER_TEXT.test(start)) return 'encrypted';
  if (REFERENCE.test(start)) return 'reference';
  return PLACEHOLDER.test(start) ? 'placeholder' : undefined;
}

export const OTHER_SERVICE_VALUE =
  /\.apps\.googleusercontent\.com$|^(GOCSPX-|ya29\.|1\/\/|4\/0|xox[a-z][-.]|gh[opsur]_|github_pat_|[spr]k_(live|test)_|AKIA|eyJ|EAA[A-Z]|3MVG|5Aep|00D\w{12,15}!|shp[a-z]{2}_|pat-)|^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** Why a value that is meant for this field cannot be sent, if it cannot. */
export function damageTo(field: Credential, value: string): string | undefined {
  const label = CREDENTIAL_LABELS[field];
  if (
    /^\d[.,]\d+E\+\d+$/i.test(value) ||
    (field === 'clientSecret' && /^\d{15}0{10,}$|^\d+[.,]0+$|^\d{1,3}([,.']\d{3}){5,}/.test(value))
  )
    return `a spreadsheet has turned its ${label} into a number; import the original file`;
  if (/\s/.test(value)) return `its ${label} has a space in it`;
  if (field === 'clientId' && /^(\d{4}\.[0-9a-f]{32}\.|[0-9a-f]{40})/.test(value))
    return 'its client ID looks like a secret or token, so its values may be out of order';
  if (field === 'clientId')
    return isClientId(value) ? undefined : 'its client ID does not have the shape of Zoho’s, which start with “1000.”';
  if (value.length > 500 || !/^[\w.~+/=-]+$/.test(value))
    return `its ${label} has characters or a length that Zoho never uses`;
  if (USUAL.clientId.test(value) || (field === 'clientSecret' ? USUAL.token : USUAL.secret).test(value))
    return `its ${label} looks like another of Zoho’s values, so they may be out of order`;
  const isShort =
    field === 'clientSecret'
      ? /^[0-9a-f]{8,31}$/.test(value)
      : /^\d{4}\.[0-9a-f]{8,32}(\.[0-9a-f]{0,32})?$/.test(value) && !USUAL.token.test(value);
  return isShort ? `its ${label} is cut off` : undefined;
}

/** Whether a value, even a damaged one, shows that its group is Zoho's. */
export const looksLikeZoho = (field: Credential, value: string) =>
  field === 'clientSecret' ? USUAL.secret.test(value) : /^1\d{3}\.[A-Za-z0-9]/.test(value);

const WRAPPED =
  /\b(\d{4}\.[0-9a-zA-Z.]{0,64}|[0-9a-f]{1,41})((?:[ \t]{0,10}\\?\n[ \t>]{0,40}[0-9a-zA-Z.]{1,70}\b){1,4})/g;

/** Closes up a line break within a value, where that and nothing else makes it whole. */
export function joinWrappedValues(text: string): string {
  const isWhole = (value: string) =>
    USUAL.token.test(value) || USUAL.secret.test(value) || /^\d{4}\.[A-Z0-9]{30}$/.test(value);
  const pieces: string[] = [];
  let copied = 0;
  WRAPPED.lastIndex = 0;
  for (let match = WRAPPED.exec(text); match; match = WRAPPED.exec(text)) {
    const [, start = '', rest = ''] = match;
    let value = start;
    let end = match.index + start.length;
    for (const [whole, piece] of rest.matchAll(/[^\n]*\n[ \t>]*([^\s\\]+)/g)) {
      if (isWhole(value)) break;
      value += piece;
      end += whole.length;
    }
    const joins = value !== start && isWhole(value) && !/^[\w]* ?[=:]/.test(text.slice(end, end + 2));
    if (joins) pieces.push(text.slice(copied, match.index), value);
    if (joins) copied = end;
    WRAPPED.lastIndex = joins ? end : match.index + start.length;
  }
  return pieces.join('') + text.slice(copied);
}
