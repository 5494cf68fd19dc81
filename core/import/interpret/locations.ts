// A data center is taken only from a token's own group, or from a name or address that says Zoho.
import { isCredential, type Fact } from './facts';
import { hasCredentials, hasToken, usable } from './group';
import { ancestorsOf, isWithin, nearest, Neighbors, type Placed } from './nearness';
import type { Pairing } from './pairing';
import { isProduct } from './words';

const locationsAt = ({ group }: Placed) => usable(group.facts, 'location').slice(0, 40);

/**
 * A sign-in may start at any data center, and an address that is merely called may be an example. So these yield to a
 * setting, or to where tokens are asked for.
 */
function strongest(facts: Fact[]): Fact[] {
  const isWeak = ({ label, located, value }: Fact) =>
    /\/oauth\/v2\/auth\b/.test(value) || (located?.host === 'api' && /^(url|raw|)$/.test(label));
  return facts.some((fact) => fact.located && !isWeak(fact)) ? facts.filter((fact) => !isWeak(fact)) : facts;
}

/** Returns, for a pairing, its location facts in rings from the nearest out. */
export function locator(places: Placed[]): (pairing: Pairing) => Fact[][] {
  const located = places.filter((place) => locationsAt(place).some((fact) => fact.located));
  const loose = located.filter(({ group }) => !hasCredentials(group));
  const lenders = new Neighbors(
    located.filter(({ group }) => !hasToken(group) && !group.facts.some(({ field }) => field === 'clientId')),
  );
  // ZOHO_CRM_API_DOMAIN also speaks for a token that names no product, or another one.
  const ofProducts = loose.filter(({ group }) => group.words.length > 0 && group.words.every(isProduct)).slice(0, 40);

  return ({ home, client }) => {
    const saysZoho = home.group.facts.some((fact) => isCredential(fact.field) && fact.saysZoho);
    const ancestors = ancestorsOf(home);
    const trustedAt = (place: Placed) => locationsAt(place).filter(({ trusted }) => trusted);
    const own = locationsAt(home).filter(({ trusted }) => trusted || !saysZoho);
    const isApart = client && client.home !== home && !ancestors.includes(client.home);
    const ofClient = isApart ? trustedAt(client.home) : [];
    const products = ofProducts.filter(
      ({ parent }) => parent && (parent === home || isWithin(parent.words, home.words)),
    );

    // A place with a token or client of its own keeps its data center to itself, unless its client is this token's.
    const above = ancestors.filter(
      (place) => place === client?.home || !hasCredentials(place.group) || client?.home === home,
    );
    const fromAbove = (place: Placed) =>
      locationsAt(place).filter(
        (fact) => fact.trusted || fact.withinZoho || (!saysZoho && /dc|datacent/.test(fact.label)),
      );
    const wider = nearest(home, [
      ...new Set([
        ...above.filter((place) => fromAbove(place).some((fact) => fact.located)),
        ...lenders.wider(home).filter((place) => trustedAt(place).length > 0),
      ]),
    ]);
    return [
      [
        ...own,
        ...(client && isApart && client.home.words.size >= home.words.size ? ofClient : []),
        ...products.filter(({ parent }) => parent === home).flatMap(trustedAt),
      ],
      ofClient,
      wider.flatMap((place) => (ancestors.includes(place) ? fromAbove(place) : trustedAt(place))),
      products.flatMap(trustedAt),
      lenders
        .narrower(home)
        .filter(({ group }) => !group.facts.some(({ field }) => isCredential(field)))
        .flatMap(trustedAt),
    ].map(strongest);
  };
}
