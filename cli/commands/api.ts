import { tokenRoute, type ApiHead } from '../../core/contracts/socket';
import { AppError, MAY_HAVE_BEEN_CARRIED_OUT, systemCode } from '../../core/errors';
import { defineCommand, METHOD_OFFER } from './command';
import { printReply } from './print-reply';
import { EXIT, UsageError, type Session } from './session';

/** Only the app knows whether a GET changes data, as some of People's and Campaigns' do. */
const GET_ADVICE_IF_LOST = 'Try again, unless this GET changes data: Zoho may have received it.';

async function* bodyOf(ztm: Session, data: string | undefined): AsyncIterable<Uint8Array> {
  if (!data) return;
  if (!data.startsWith('@')) return yield new TextEncoder().encode(data);
  try {
    yield* ztm.terminal.stream(data === '@-' ? null : data.slice(1));
  } catch (error) {
    const code = systemCode(error);
    throw new AppError('unreadable', {
      message: `The body could not be read: ${code === 'ENOENT' ? 'there is no such file' : code}.`,
    });
  }
}

/** Zoho's products take JSON or forms, and ignore a body that does not say which. */
function typeOf(start: Uint8Array): string {
  const text = new TextDecoder().decode(start.subarray(0, 1000));
  if (/^\s*[{[]/.test(text)) return 'application/json';
  return /^[\w.%[\]-]+=/.test(text) ? 'application/x-www-form-urlencoded' : 'application/octet-stream';
}

function checkHeader(line: string): void {
  if (!/^[\w-]+:/.test(line)) throw new UsageError("Give each header as -H 'Name: value'.");
  if (/^(authorization|host):/i.test(line))
    throw new UsageError('The app sets Authorization and Host. Leave them out.');
}

export const command = defineCommand({
  usages: [['NAME METHOD PATH|URL', 'Make one API call, and print the reply']],
  arguments: ['NAME', 'METHOD', 'PATH|URL'],
  offers: ['@names', METHOD_OFFER],
  flags: {
    header: { short: 'H', value: "'Name: value'", repeats: true, does: 'Add a header; may be repeated' },
    // A second body is collected so that it can be refused.
    data: { short: 'd', value: 'TEXT|@FILE|@-', repeats: true, does: 'Send a body: text, a file or standard input' },
    include: { short: 'i', does: 'Print the status and headers too' },
  },
  notes: [
    'The app picks the host, and adds the token and the organization ID.',
    'JSON is indented at a terminal. A pipe or a file gets the exact bytes.',
  ],
  example: 'ztm api crm GET /crm/v8/org',
  async run(ztm, { flags, args: [name = '', method = '', target = ''] }) {
    const { header: headers = [], data: [data, ...more] = [] } = flags;
    if (more.length > 0) throw new UsageError('Give -d once, with the whole body.');
    headers.forEach(checkHeader);

    // Read before the app is asked, so that a missing file costs no prompt and no call.
    const chunks = bodyOf(ztm, data)[Symbol.asyncIterator]();
    const first = await chunks.next();
    async function* body() {
      if (first.done) return;
      yield first.value;
      yield* { [Symbol.asyncIterator]: () => chunks };
    }
    if (!first.done && !headers.some((line) => /^content-type:/i.test(line)))
      headers.push(`Content-Type: ${typeOf(first.value)}`);

    const query = new URLSearchParams({ method: method.toUpperCase(), target });
    for (const line of headers) query.append('header', line);
    const adviceIfLost = method.toUpperCase() === 'GET' ? GET_ADVICE_IF_LOST : MAY_HAVE_BEEN_CARRIED_OUT;
    let head: ApiHead | undefined;
    await ztm.askStreamed(
      { path: `${tokenRoute(name, 'api')}?${query.toString()}`, body: body(), adviceIfLost },
      async (text, reply) => {
        head = JSON.parse(decodeURIComponent(text)) as ApiHead;
        await printReply(ztm, head, reply, flags.include ?? false);
      },
    );
    if (head?.warning) ztm.warn(`ztm: ${head.warning}`);
    if (head?.problem) throw new AppError(head.problem.code, head.problem);
    return EXIT.ok;
  },
});
