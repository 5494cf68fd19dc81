import type { Exported } from '../../core/exports';
import { accessJson, formatAccess, type Format } from '../../core/formats';
import { timeLeft } from '../../core/model';
import { Granted, parseScope } from '../../core/scopes/grammar';
import { ORG_CHECK, permittedChecks } from '../zoho/checks';
import type { Handout } from './access';
import type { Parts } from './parts';

/** A call that these scopes permit, where one is known, so that a copied curl command works as it is. */
function samplePath(scopes: string[]): string {
  const granted = new Granted(scopes);
  const check = permittedChecks(granted).find(({ host }) => host === 'api');
  const named = scopes.flatMap(
    (scope) =>
      /^zohocrm\.modules\.(accounts|contacts|deals|tasks|cases|products)$/i.exec(
        parseScope(scope)?.resource ?? '',
      )?.[1] ?? [],
  );
  const module = ['leads', ...named].find((name) => granted.covers(`ZohoCRM.modules.${name}.READ`));
  if (check || !module) return (check ?? ORG_CHECK).path;
  return `/crm/v8/${module.charAt(0).toUpperCase()}${module.slice(1).toLowerCase()}?fields=id&per_page=1`;
}

export const formatHandout = (format: Format, handout: Handout) =>
  formatAccess(format, accessJson(handout.token, handout), () => samplePath(handout.token.scopes), process.platform);

/** Reads what is stored, and spends no refresh. */
export async function gatherForExport({ registry, keeper, clock }: Parts, id: string): Promise<Exported> {
  const token = registry.get(id);
  const item = await keeper.readToken(token);
  const access = await keeper.readAccess(token);
  return {
    ...token,
    clientId: token.clientId ?? '',
    clientSecret: token.clientId ? await keeper.readClientSecret(item) : '',
    refreshToken: item.refreshToken,
    access: access && timeLeft(access, clock.now()) > 0 ? access : null,
  };
}
