// Gives a saved token another grant or data center.
import * as v from 'valibot';
import type { Added, NewToken } from '../../../core/contracts/ipc';
import { AppError, hasCode, toProblem } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import { usesClient, type Organization } from '../../../core/model';
import { productById } from '../../../core/products/index';
import { cleanPasted, shorten } from '../../../core/text/clean';
import { DATA_CENTERS, type Region } from '../../../core/zoho/regions';
import { Identity, type TokenItem, type TokenRecord } from '../../storage/format';
import { WINDOW } from '../gate/caller';
import type { Gate } from '../gate/gate';
import type { Internals } from '../internals';
import { toView, uniqueName } from '../storing/records';
import { revokeAtZoho } from '../using/revoke-and-remove';
import type { Grants } from './grants';

/** Those that a call names. One that is bound to the grant, as CRM's is, may differ for the new one. */
const chosenOrganizations = ({ organizations }: TokenRecord): Organization[] =>
  organizations.filter(({ product }) => productById(product)?.api?.organization);

/** One that may still work is listed again, so that it can be revoked later. */
async function revokeReplaced(internals: Internals, gate: Gate, old: TokenItem, token: string): Promise<Added['old']> {
  const { tokenStore, settingsFile } = internals;
  try {
    const revoke = () => revokeAtZoho(internals, old, { token, type: 'refresh_token' });
    await gate.pass({ caller: WINDOW, action: 'revoke', tokens: [old] }, async () => {}, revoke);
    return { problem: null };
  } catch (error) {
    const name = uniqueName(`${shorten(old.name, LIMITS.nameLength - 10)} (old)`, settingsFile.tokens);
    const item = { ...old, id: crypto.randomUUID(), name };
    // If the keychain fails too, it is held, and has its own banner.
    await tokenStore.exclusive(() => tokenStore.store({ item, fields: {}, event: 'replaced' })).catch(() => {});
    return { problem: { ...toProblem(error), next: `It is listed as “${name}”. Revoke or remove it there.` } };
  }
}

/** `grant` gets and stores the new one. */
export async function reconnect(
  internals: Internals,
  gate: Gate,
  id: string,
  request: NewToken,
  grant: (organizations: Organization[]) => Promise<TokenRecord>,
): Promise<Added> {
  const { settingsFile, tokenStore } = internals;
  const before = settingsFile.get(id);
  const old = request.revokeOld ? { ...(await tokenStore.readToken(before)), ...v.parse(Identity, before) } : null;
  async function finish(after: TokenRecord): Promise<Added> {
    const isReplaced = after.id === id && !after.fingerprints.some((print) => before.fingerprints.includes(print));
    if (!old?.refreshToken || !isReplaced) return toView(after);
    return {
      ...toView(after),
      old: await tokenStore.mustFinish(revokeReplaced(internals, gate, old, old.refreshToken)),
    };
  }
  const isSameUser = request.addsScopes && request.grant.kind === 'grant-code' && usesClient(before, request);
  return grant(isSameUser ? chosenOrganizations(before) : []).then(finish, (error: unknown) => {
    const held = hasCode(error, 'tokens_held') && [...tokenStore.held.values()].findLast(({ item }) => item.id === id);
    if (held) held.afterSaving = finish;
    throw error;
  });
}

/** Empty means the one that is saved for the new data center. */
async function secretForMove(
  { settingsFile, tokenStore }: Internals,
  item: TokenItem,
  region: Region,
): Promise<string> {
  const from = { region: item.region, clientId: item.clientId ?? '' };
  if (region !== from.region && settingsFile.findClient({ ...from, region })) return '';
  const belongsHere =
    !item.unprovenSecret &&
    settingsFile.tokens.some((token) => usesClient(token, from) && token.health !== 'unverified');
  if (!belongsHere || region === from.region) return tokenStore.readClientSecret(item);
  throw new AppError('invalid_input', {
    field: 'clientSecret',
    message: `The saved secret is for ${DATA_CENTERS[from.region].place}, so it was not sent.`,
    next: `Enter the client’s secret for ${DATA_CENTERS[region].place}, from the API console’s Settings tab.`,
  });
}

/** For a token that was saved at the wrong data center. It moves only if Zoho accepts it at the new one. */
export async function moveToRegion(
  internals: Internals,
  grants: Grants,
  id: string,
  region: Region,
  typedSecret: string,
): Promise<void> {
  const item = await internals.tokenStore.readToken(internals.settingsFile.get(id));
  const grant = item.refreshToken
    ? ({ kind: 'refresh-token', refreshToken: item.refreshToken } as const)
    : ({ kind: 'client-credentials', orgId: item.orgId ?? '' } as const);
  const clientSecret = cleanPasted(typedSecret) || (await secretForMove(internals, item, region));
  await grants.add(
    { reconnects: id, name: '', scopes: '', region, clientId: item.clientId ?? '', clientSecret, grant },
    { organizations: item.organizations },
  );
}
