// Signs that a request does something other than what its method and path say.
import type { ApiCall } from './destination';

/** These run code or carry other requests, so no rule can say what they do. */
const OPAQUE = /^(_*composite_?requests?|graphql|functions?|execute|invoke)$/;
const OVERRIDING_HEADER = /method|override|rewrite|original|forwarded/;
const OVERRIDING_FIELD = /^\W*_*(x[-_])?(http[-_]?)?method([-_]?override)?\W*$/;
const VERB_FIELD = /^(zoho_)?(action|mode|op|operation|cmd|command)$/;
/** At the start of a word, apart from the nouns and participles that start the same way. */
const VERB = new RegExp(
  `(?<![a-z])(${[
    'add(?!ress|on)',
    '(creat|updat|delet|remov|execut|approv|revok|enabl|disabl|clon|merg|mov|restor|archiv|clos|paus|resum)e(?![ds])',
    '(activat|deactivat|generat|regenerat|invit|reschedul|subscrib|unsubscrib|complet)e(?![drs])',
    '(insert|edit|modify|cancel|send|resend|submit|reject|assign|trigger|start|stop|reset|convert|publish)(?!ed|er|ee|s$)',
    'mark(?!et)|run(?![ns])|set(?![tu])|void|purge|empty|unpublish|check_?(in|out)',
  ].join('|')})`,
);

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
  return (
    fieldsIn(call).some(([name, value]) => VERB_FIELD.test(name.toLowerCase()) && VERB.test(value.toLowerCase())) ||
    (reads !== undefined && !reads.test(segments.at(-1) ?? '')) ||
    (!isDocumented && segments.some((segment) => VERB.test(segment)))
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
