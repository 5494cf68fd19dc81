// Decides whether a backup's grant may take the place of a different one.
import { organizationLabel, type Organization } from '../../../core/tokens';
import { scopesLacking } from '../../../core/scopes/granted';
import { listSome } from '../../../core/text/clean';
import { DATA_CENTERS } from '../../../core/zoho/regions';
import type { Identity } from '../../storage/format';

const SCOPES_NAMED = 5;

/** A client-credentials token names its organization as `Service.ID`. */
const grantedOrganizationId = ({ orgId }: Identity) => orgId?.split('.')[1];

function hasOrganization(token: Identity, { product, id }: Organization): boolean {
  const chosen = token.organizations.find((organization) => organization.product === product);
  return (chosen?.id ?? grantedOrganizationId(token)) === id;
}

function organizationsLacking(backedUp: Identity, here: Identity): string[] {
  const lacking = here.organizations.filter((organization) => !hasOrganization(backedUp, organization));
  if (lacking.length > 0) return lacking.map(({ id, name }) => name || `Org ${id}`);
  const id = grantedOrganizationId(here);
  const known = [grantedOrganizationId(backedUp), ...backedUp.organizations.map((organization) => organization.id)];
  return id && !known.includes(id) ? [`Org ${id}`] : [];
}

function organizationDifference(backedUp: Identity, here: Identity): string | null {
  const lacking = organizationsLacking(backedUp, here).join(', ');
  if (!lacking) return null;
  const own = organizationLabel(backedUp);
  // Two organizations may share a name, and one may differ only in a second product.
  if (!own || lacking.includes(own))
    return `The backup’s token is not known to have the organization ID of ${lacking}.`;
  return `The backup’s token is for ${own}, not ${lacking}.`;
}

function scopeDifference(backedUp: Identity, here: Identity): string | null {
  const lacking = scopesLacking(backedUp.scopes, here.scopes);
  if (lacking.length === 0) return null;
  if (backedUp.scopes.length === 0) return 'The scopes of the backup’s token are not known.';
  return `The backup’s token lacks ${listSome(lacking, SCOPES_NAMED)}.`;
}

/** What would be lost if the backup's token took the place of the one that is here, in sentences. */
export function differences(backedUp: Identity, here: Identity): string[] {
  const [backedUpPlace, place] = [DATA_CENTERS[backedUp.region].place, DATA_CENTERS[here.region].place];
  return [
    backedUp.region !== here.region && `The backup’s token is in ${backedUpPlace}, not ${place}.`,
    backedUp.environment !== here.environment &&
      `The backup’s token is marked ${backedUp.environment}, not ${here.environment}.`,
    organizationDifference(backedUp, here),
    scopeDifference(backedUp, here),
    backedUp.renewal === 'none' && here.renewal !== 'none' && 'The backup’s token cannot be refreshed.',
  ].filter((sentence) => typeof sentence === 'string');
}
