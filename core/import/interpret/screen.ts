// Keeps other services' values out, and notes what stood where a credential should.
import { isCredential, type Fact } from './facts';
import { looksLikeZoho, OTHER_SERVICE_VALUE, USUAL, type Unusable } from './shapes';

/** What was seen besides credentials, to name the cause when there are none. */
export type Findings = Set<Unusable | 'other-service' | 'bare-token' | 'lone-secret' | 'lone-id'>;

export interface Surroundings {
  /** The nearest telling name says Zoho. */
  saysZoho: boolean;
  /** Any name around it does. */
  withinZoho: boolean;
  otherService: boolean;
}

/** Shorter than this, a value of an unusual shape is a placeholder rather than a secret of a kind that we do not know. */
const SHORTEST_SECRET = 12;

/** Takes facts whose names have the same other words, and returns those that are Zoho's. */
export function screen(cell: Fact[], { saysZoho, withinZoho, otherService }: Surroundings, findings: Findings): Fact[] {
  const present = cell.filter(({ field, unusable }) => isCredential(field) && !unusable);
  const isShaped = ({ field, value }: Fact) => isCredential(field) && looksLikeZoho(field, value);
  const misplaced = ({ value }: Fact) => USUAL.clientId.test(value) || USUAL.token.test(value);
  const hasOddId = present.some((fact) => fact.field === 'clientId' && !isShaped(fact));
  const anchored = present.some(
    (fact) => misplaced(fact) || (isShaped(fact) && (fact.field !== 'clientSecret' || (!hasOddId && !otherService))),
  );
  const isStrange = (fact: Fact) => present.includes(fact) && OTHER_SERVICE_VALUE.test(fact.value);
  const isOurs = anchored || (!otherService && (present.length === 0 || (saysZoho && !present.some(isStrange))));
  if (!isOurs) {
    if (cell.some(({ field }) => isCredential(field)))
      findings.add(
        otherService || present.some(({ value }) => value.length >= SHORTEST_SECRET) ? 'other-service' : 'placeholder',
      );
    return [];
  }

  const origin = {};
  const hasStrangeId = cell.some((fact) => fact.field === 'clientId' && isStrange(fact));
  const hasShapedToken = present.some(
    (fact) => fact.field !== 'clientId' && fact.field !== 'clientSecret' && isShaped(fact),
  );
  return cell.filter((fact) => {
    const { field, value } = fact;
    const isOdd = isCredential(field) && !fact.unusable && !isShaped(fact) && !misplaced(fact);
    if (
      isOdd &&
      (OTHER_SERVICE_VALUE.test(value) ||
        (hasStrangeId && field === 'clientSecret') ||
        (hasShapedToken && !saysZoho && field.endsWith('Token')))
    )
      return false;
    if (isOdd && value.length < SHORTEST_SECRET && !anchored)
      Object.assign(fact, { value: '', unusable: 'placeholder', damage: undefined });
    if (field === 'looseSecret' && !USUAL.secret.test(value) && !saysZoho && !anchored) return false;
    if (fact.unusable) findings.add(fact.unusable);
    if (field === 'bareToken' && (saysZoho || USUAL.token.test(value))) findings.add('bare-token');
    if (field.endsWith('Secret') && !fact.unusable) findings.add('lone-secret');
    const speaksOfZoho =
      saysZoho ||
      fact.located?.host !== undefined ||
      (withinZoho && fact.qualifier.length === 0 && /dc|datacent/.test(fact.label));
    Object.assign(fact, { origin, saysZoho, withinZoho, trusted: speaksOfZoho || anchored });
    return true;
  });
}
