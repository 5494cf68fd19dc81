import { locate } from '../find-region';
import { LIMITS } from '../limits';
import { splitScopes } from '../scopes/list';
import { oneLine, shorten } from '../text';
import { isTokenText, lifetimeMs } from '../token-reply';
import { CREDENTIALS, FIELD_LABELS, type Group } from './groups';
import { hasZohoShape } from './keys';
import type { Candidate } from './types';

/** Why a group's values cannot be what they claim to be. */
export function faultIn({ values }: Group): string | undefined {
  if (CREDENTIALS.every((field) => field === 'clientId' || !values[field]) && !hasZohoShape(values.clientId ?? ''))
    return 'it holds no credentials';
  for (const field of CREDENTIALS) {
    const value = values[field];
    if (value === undefined) continue;
    if (
      /^\d[.,]\d+E\+\d+$/i.test(value) ||
      (field === 'clientSecret' && /^\d{15}0{10,}$|^\d+[.,]0+$|^\d{1,3}([,.']\d{3}){5,}/.test(value))
    ) {
      return `a spreadsheet has turned its ${FIELD_LABELS[field]} into a number; import the original file`;
    }
    if (value.length > LIMITS.credentialLength || !/^[\w.~+/=-]+$/.test(value) || !isTokenText(value))
      return `its ${FIELD_LABELS[field]} has characters or a length that Zoho never uses`;
  }
  // The client ID is shown and stored openly, so a secret in the wrong column must not pass for one.
  if (/^(\d+\.[0-9a-f]{32}\.[0-9a-f]{32}|[0-9a-f]{40,})$/.test(values.clientId ?? ''))
    return 'its client ID looks like a secret or token, so its values may be out of order';
  return undefined;
}

/** Epoch milliseconds or seconds, or ISO 8601 with a zone. Anything else, such as a spreadsheet's rounding, is unknown. */
function readTime(text = ''): number | null {
  const time = /^\d{10}(\.\d+)?$/.test(text)
    ? Number(text) * 1000
    : /^\d{13}(\.0+)?$/.test(text)
      ? Number(text)
      : /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:?\d\d)$/.test(text)
        ? Date.parse(text)
        : NaN;
  return Number.isFinite(time) ? Math.round(time) : null;
}

function nameFor(group: Group, sheetName: string): string | null {
  const product =
    group.name.length <= 3 ? group.name.toUpperCase() : group.name.charAt(0).toUpperCase() + group.name.slice(1);
  const name = oneLine((group.values.userName ?? [sheetName || (product && 'Zoho'), product].join(' ')).slice(0, 1000));
  const holdsSecret =
    /[0-9a-f]{32}/i.test(name) ||
    CREDENTIALS.some((field) => field !== 'clientId' && name.includes(group.values[field] ?? '\0'));
  return name && !holdsSecret ? shorten(name, LIMITS.nameLength) : null;
}

export function candidateOf(group: Group, sheetName: string, note: (text: string) => void): Candidate {
  const { clientId = null, clientSecret, refreshToken, accessToken, redirectUri, ...values } = group.values;
  // A code that sits beside tokens has been spent on them.
  const grantCode = refreshToken || accessToken ? undefined : values.grantCode;
  const clientGrant =
    values.grantType === 'client_credentials' && clientId && values.scopes && !refreshToken
      ? { orgId: values.orgId ?? '' }
      : undefined;
  const kind = clientGrant
    ? 'client'
    : refreshToken
      ? 'refresh-token'
      : accessToken
        ? 'access-token'
        : grantCode
          ? 'grant-code'
          : 'client';

  const places = [...group.locations].flatMap(([label, texts]) =>
    texts.map((text) => ({ label, text, found: locate(text) })),
  );
  const regions = [...new Set(places.flatMap(({ found }) => found?.region ?? []))];
  if (regions.length > 1) note(`It names conflicting data centers (${regions.join(', ')}), so you must choose one.`);
  if (
    places.some(
      ({ label, text, found }) => !found && (/zoho/i.test(text) || /dc|region|datacent|account|apidomain/.test(label)),
    )
  ) {
    note('A data center or address in it is not one of Zoho’s, and was ignored.');
  }
  if (
    [clientId, refreshToken, accessToken, grantCode].some((value) => value && !hasZohoShape(value)) ||
    (clientSecret && !/^[0-9a-f]{32,64}$/.test(clientSecret))
  ) {
    note('Some values do not have Zoho’s usual shape. Check that they are whole, and are Zoho’s.');
  }

  if (kind === 'client' && !clientGrant)
    note(
      'It holds a client but no code or token. Once the client is saved, use Add token with a code or with Client credentials.',
    );
  const expiresAt =
    kind === 'grant-code' || (kind === 'access-token' && !values.grantCode) ? readTime(values.expiresAt) : null;
  if (kind === 'access-token' && expiresAt === null)
    note('An access token’s age is not known, so it may expire sooner than its countdown says.');
  return {
    kind,
    name: nameFor(group, sheetName),
    clientId,
    clientSecret,
    grantCode,
    refreshToken,
    accessToken,
    redirectUri,
    clientGrant,
    regions,
    environment:
      (places.find(({ label }) => label === 'apidomain') ?? places.find(({ found }) => found?.environment))?.found
        ?.environment ?? 'production',
    scopes: splitScopes(values.scopes ?? '').filter((scope) => !/[0-9a-f]{32}/i.test(scope)),
    expiresAt,
    lifetimeMs: lifetimeMs({ expires_in: values.expiresIn, expires_in_sec: values.expiresInSec }),
  };
}
