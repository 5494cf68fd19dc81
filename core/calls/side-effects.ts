// Signs that a request does something other than what its method and path say.
import type { ApiCall } from './destination';

/** These run code or carry other requests, so no rule can say what they do. */
const OPAQUE = /^(_*composite_?requests?|graphql|functions?|execute|invoke)$/;
const OVERRIDING_HEADER = /method|override|rewrite|original|forwarded/;
const OVERRIDING_FIELD = /^\W*_*(x[-_])?(http[-_]?)?method([-_]?override)?\W*$/;
const VERB_FIELD = /^(zoho_)?(action|mode|op|operation|cmd|command)$/;
/** A word that starts with one of these may change data. */
const VERBS =
  `activate add approve archive assign cancel check_in check_out checkin checkout clone close complete convert
  create deactivate delete disable edit empty enable execute generate insert invite mark merge modify move pause publish
  purge regenerate reject remove reschedule resend reset restore resume revoke run send set start stop submit subscribe
  trigger unpublish unsubscribe update void`.split(/\s+/);

/** Nouns and participles that only start like a verb. */
const NOT_VERBS = `activated activates addon address approved approves archived archives assigned assignee assigner
  canceled canceler cloned clones closed closes completed completer completes converted converter created creates
  deactivated deactivates deleted deletes disabled disables edited enabled enables executed executes generated generates
  inserted invited inviter invites market merged merges moved moves paused pauses published publisher regenerated
  regenerates rejected removed removes rescheduled rescheduler reschedules restored restores resumed resumes revoked
  revokes runner running runs sender setting settle setup started starter subscribed subscriber subscribes triggered unsubscribed unsubscriber
  unsubscribes updated updates`.split(/\s+/);

/** These are nouns only as the whole of a name's last word. */
const PLURAL_NOUNS = `assigns cancels converts edits inserts rejects resends resets sends starts stops submits
  triggers`.split(/\s+/);

/** Takes lowercase text. Zoho often runs words together, as in "addrecord", so only their starts are looked at. */
function hasVerb(text: string): boolean {
  return [...text.matchAll(/[a-z]+/g)].some(({ index }) => {
    const rest = text.slice(index);
    const startsWith = (word: string) => rest.startsWith(word);
    return VERBS.some(startsWith) && !NOT_VERBS.some(startsWith) && !PLURAL_NOUNS.includes(rest);
  });
}

const segmentsIn = ({ path }: ApiCall) => path.toLowerCase().split('/').filter(Boolean);

/** Some servers also part fields at a semicolon. */
const fieldsIn = ({ query }: ApiCall) => [...new URLSearchParams(query.replaceAll(';', '&').toLowerCase())];

export const runsOtherCode = (call: ApiCall) => segmentsIn(call).some((segment) => OPAQUE.test(segment));

export function overridesMethod(call: ApiCall, headerNames: string[]): boolean {
  // Sheet names its operation in a field called "method".
  const isReading = (name: string, value: string) => name === 'method' && /^[a-z.]+\.(list|get|fetch)$/.test(value);
  return (
    headerNames.some((name) => OVERRIDING_HEADER.test(name.toLowerCase())) ||
    fieldsIn(call).some(([name, value]) => OVERRIDING_FIELD.test(name.toLowerCase()) && !isReading(name, value))
  );
}

/** Whether a stretch of a form, URL-encoded or multipart, has a field that stands for the method. */
export const formOverridesMethod = (text: string) =>
  /(^|[&;]|name\*?=\s*(utf-8'\w*')?["']?)[\s+]*(_+|x[-_]http[-_]|x[-_]|http[-_]?)method([-_]?override)?\s*["'=;\r]/i.test(
    text.replace(/%([0-7][0-9a-f])/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  );

/** Whether a GET looks like one that acts. Only a path that Zoho documents is taken at its word. */
export function seemsToAct(call: ApiCall): boolean {
  const segments = segmentsIn(call);
  const reads = call.product.api?.onlyReads;
  const isDocumented = call.requirement?.alternatives.some(({ guess }) => !guess);
  const hasOnlyNames = call.requirement !== null && call.product.api?.hasUsersNamesInPaths;
  return (
    fieldsIn(call).some(([name, value]) => VERB_FIELD.test(name.toLowerCase()) && hasVerb(value.toLowerCase())) ||
    (reads !== undefined && !reads.test(segments.at(-1) ?? '')) ||
    (!isDocumented && !hasOnlyNames && segments.some(hasVerb))
  );
}

/** Whether a call reads, as far as the app can tell. Some reads, such as CRM's COQL, are POSTs. */
export function onlyReads(call: ApiCall): boolean {
  const alternatives = call.requirement?.alternatives;
  if (runsOtherCode(call)) return false;
  if (['GET', 'HEAD'].includes(call.method)) return !seemsToAct(call);
  return alternatives?.every(({ needs }) => needs.every(({ operation }) => operation === 'READ')) ?? false;
}

/** Whether sending it twice would do no harm. */
export const isRepeatable = (call: ApiCall, headerNames: string[]) =>
  call.method === 'GET' &&
  call.requirement !== null &&
  call.requirement.alternatives.every(({ needs }) => needs.every(({ operation }) => operation === 'READ')) &&
  !runsOtherCode(call) &&
  !overridesMethod(call, headerNames) &&
  !seemsToAct(call);
