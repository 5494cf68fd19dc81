import { LIMITS } from '../../limits';
import { oneLine, shorten } from '../../text/clean';
import type { Candidate } from '../types';
import { usable } from './group';
import { ancestorsOf, type Placed } from './nearness';
import { couldHoldSecret } from './shapes';

const NAME_SHAPE = /^[\p{L}\p{N}\p{M}\p{S}\p{Pd}\p{Cf} _.,:@/&'’()[\]#!?"“”]+$/u;
/** A name that shares this many characters in a row with a secret is not shown. */
const TELLTALE = 8;

/** Whether text from a file may be shown as a name. */
function isName(text: string, secrets: string[]): boolean {
  if (!NAME_SHAPE.test(text) || /[=$<>]|:\/\//.test(text) || couldHoldSecret(text)) return false;
  const lower = text.toLowerCase();
  for (let start = 0; start + TELLTALE <= lower.length; start++)
    if (secrets.some((secret) => secret.includes(lower.slice(start, start + TELLTALE)))) return false;
  return true;
}

/** Names an entry after its place. What a request or function is called counts only to tell several apart. */
export function nameOf(
  home: Placed,
  { clientSecret, refreshToken, accessToken, grantCode }: Partial<Candidate>,
  several: boolean,
): string | null {
  const secrets = [clientSecret, refreshToken, accessToken, grantCode].flatMap((secret) => secret?.toLowerCase() ?? []);
  const fit = (text = '') => [oneLine(text.slice(0, 300))].find((line) => isName(line, secrets));
  const { facts } = home.group;
  const origins = new Set(facts.filter(({ field }) => /Token$|clientId/.test(field)).map(({ origin }) => origin));
  const user = fit(usable(facts, 'userName').findLast(({ origin }) => origins.has(origin))?.value);
  if (user) return shorten(user, LIMITS.nameLength);

  const parts: string[] = [];
  let labeled = false;
  for (const { group } of [...ancestorsOf(home).reverse(), home]) {
    const label = fit(group.label);
    const part = label ?? fit(group.title);
    if (!part || parts.includes(part) || (group.incidental && !several && (labeled || !label))) continue;
    labeled ||= label !== undefined && parts.length === 0;
    parts.push(part);
  }
  return parts.length > 0 ? shorten([...(labeled ? [] : ['Zoho']), ...parts].join(' '), LIMITS.nameLength) : null;
}
