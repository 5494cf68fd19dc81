// Signs that a request does something other than what its method and path say.
import type { Need } from '../scopes/endpoints';
import type { ApiCall } from './api-call';

/** These run code or carry other requests, so no rule can say what they do. */
const OPAQUE = /^(_*composite_?requests?|graphql|functions?|execute|invoke)$/;
const OVERRIDING_HEADER = /method|override|rewrite|original|forwarded/;
const OVERRIDING_FIELD = /^\W*_*(x[-_])?(http[-_]?)?method([-_]?override)?\W*$/;
const HTTP_METHOD = /^\W*(get|head|post|put|patch|delete)\W*$/i;
const VERB_FIELD = /^(zoho_)?(action|mode|op|operation|cmd|command)$/;
/** A word that starts with one of these may change data. */
const VERBS =
  `activate add approve archive assign cancel check_in check_out checkin checkout clone close complete convert
  create deactivate delete disable edit empty enable execute generate insert invite mark merge modify move pause publish
  purge regenerate reject remove reschedule resend reset restore resume revoke run send set start stop submit subscribe
  trigger unpublish unsubscribe update void deassociate poll_now reactivate recall reopen suspend unarchive unlock upsert writeoff`.split(
    /\s+/,
  );

/** Nouns and participles that only start like a verb. */
const NOT_VERBS = `activated activates addon address approved approves archived archives assigned assignee assigner
  canceled canceler cloned clones closed closes completed completer completes converted converter created creates
  deactivated deactivates deleted deletes disabled disables edited enabled enables executed executes generated generates
  inserted invited inviter invites market merged merges moved moves paused pauses published publisher regenerated
  regenerates rejected removed removes rescheduled rescheduler reschedules restored restores resumed resumes revoked
  revokes runner running runs sender setting settle setup started starter subscribed subscriber subscribes triggered unsubscribed unsubscriber
  unsubscribes updated updates additional assignment cancellation cancelled edition editor invitee movement moveorder
  submitted suspended triggerrule`.split(/\s+/);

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

/** Zoho's random IDs can hold any run of letters. */
const isRandomId = (segment: string) => /^[a-z\d]{20,}$/.test(segment) && /\d[a-z]+\d/.test(segment);

const segmentsIn = ({ path }: ApiCall) => path.toLowerCase().split('/').filter(Boolean);

/** Some servers also part fields at a semicolon. */
const fieldsIn = ({ query }: ApiCall) => [...new URLSearchParams(query.replaceAll(';', '&').toLowerCase())];

export const runsOtherCode = (call: ApiCall) => segmentsIn(call).some((segment) => OPAQUE.test(segment));

export function overridesMethod(call: ApiCall, headerNames: string[]): boolean {
  // Sheet names its operation in a field called "method".
  const namesOperation = (name: string, value: string) =>
    name === 'method' && call.product.api?.readingMethods !== undefined && !HTTP_METHOD.test(value);
  return (
    headerNames.some((name) => OVERRIDING_HEADER.test(name.toLowerCase())) ||
    fieldsIn(call).some(([name, value]) => OVERRIDING_FIELD.test(name.toLowerCase()) && !namesOperation(name, value))
  );
}

/** Whether a stretch of a form, URL-encoded or multipart, has a field that stands for the method. */
export const formOverridesMethod = (text: string) =>
  /(^|[&;]|name\*?=\s*(utf-8'\w*')?["']?)[\s+]*(_+|x[-_]http[-_]|x[-_]|http[-_]?)method([-_]?override)?\s*["'=;\r]/i.test(
    text.replace(/%([0-7][0-9a-f])/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16))),
  );

const hasVerbInQuery = (call: ApiCall) =>
  fieldsIn(call).some(([name, value]) => VERB_FIELD.test(name.toLowerCase()) && hasVerb(value.toLowerCase()));

/** The segments that may say what a call does. One that its row leaves open before a fixed word is a name or an ID. */
function wordsIn(call: ApiCall): string[] {
  const parts = call.requirement?.row.segments ?? [];
  const isFixed = (part = '{rest}') => !part.startsWith('{');
  // An older base may have fewer segments than the row's, which the row then does not line up with.
  const segments = segmentsIn(call);
  const linesUp = parts.every((part, index) => !isFixed(part) || part === segments[index]);
  const isName = (index: number) => linesUp && parts[index] === '{any}' && isFixed(parts[index + 1]);
  return segments.filter((segment, index) => !isName(index) && !isRandomId(segment));
}

/** Whether a GET looks like one that acts. Only a path that Zoho documents is taken at its word. */
function seemsToAct(call: ApiCall): boolean {
  const reads = call.product.api?.onlyReads;
  const isDocumented = call.requirement?.alternatives.some(({ guess }) => !guess);
  const hasOnlyNames = call.requirement !== null && call.product.api?.hasUsersNamesInPaths;
  return (
    hasVerbInQuery(call) ||
    (reads !== undefined && !reads.test(segmentsIn(call).at(-1) ?? '')) ||
    (!isDocumented && !hasOnlyNames && wordsIn(call).some(hasVerb))
  );
}

export const needsOnlyRead = (needs: Need[]) => needs.every(({ operation }) => operation === 'READ');

/** Whether the app's list of Zoho's calls shows that a call only reads. Some reads, such as CRM's COQL, are POSTs. */
export function isKnownRead(call: ApiCall): boolean {
  const { method, product, requirement, namedOperation } = call;
  if (!requirement || runsOtherCode(call)) return false;
  if (namedOperation) return namedOperation === 'read';
  const { row, alternatives } = requirement;
  const isListed = product.api?.otherReads?.test(`${row.method} ${row.path}`) ?? false;
  if (method === 'GET')
    return !seemsToAct(call) && (isListed || alternatives.some(({ needs }) => needsOnlyRead(needs)));
  if (hasVerbInQuery(call)) return false;
  return isListed || alternatives.some(({ needs, guess }) => !guess && needsOnlyRead(needs));
}

/** Whether a call reads, as far as the app can tell. That includes a plain GET that it does not know. */
export function onlyReads(call: ApiCall): boolean {
  if (call.namedOperation || !['GET', 'HEAD'].includes(call.method)) return isKnownRead(call);
  return !runsOtherCode(call) && !seemsToAct(call);
}

/** Whether a write may be of another kind than its row says, as a POST that deletes is. */
export function mayChangeOtherwise(call: ApiCall): boolean {
  if (hasVerbInQuery(call)) return true;
  const parts = call.requirement?.row.segments ?? [];
  if (parts.at(-1) !== '{rest}' || call.method === 'DELETE') return false;
  const segments = segmentsIn(call);
  const last = segments.at(-1) ?? '';
  const endsWithRow = segments.indexOf(parts.at(-2) ?? '') === segments.length - 1;
  if (endsWithRow) return false;
  const verbs = wordsIn(call).filter((word) => hasVerb(word) || /delete|remove|trash/.test(word));
  if (call.method === 'PUT' || call.method === 'PATCH') return verbs.length > 0;
  const addsByName = verbs.length === 1 && verbs[0] === last && /^(add|create|insert)/.test(last);
  const addsToList = verbs.length === 0 && /^[a-z_-]+s$/.test(last) && !last.endsWith('status');
  return call.method !== 'POST' || !(addsByName || addsToList);
}

/** Whether sending it twice would do no harm. */
export const isRepeatable = (call: ApiCall, headerNames: string[]) =>
  call.method === 'GET' &&
  call.requirement !== null &&
  call.requirement.alternatives.every(({ needs }) => needsOnlyRead(needs)) &&
  !runsOtherCode(call) &&
  !overridesMethod(call, headerNames) &&
  !seemsToAct(call);
