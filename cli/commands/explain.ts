import { tokenRoute, type ListedToken } from '../../core/contracts/socket';
import { explain, NO_CAUSE } from '../../core/explain/explain';
import type { Cause, ChosenToken } from '../../core/explain/types';
import { decodeText } from '../../core/import/decode';
import { LIMITS } from '../../core/limits';
import { assertInputSize } from '../../core/text/clean';
import { defineCommand, JSON_FLAG } from './command';
import { EXIT, type Session } from './session';

async function readInput(ztm: Session): Promise<string> {
  const bytes = await ztm.terminal.read(null, LIMITS.inputBytes);
  assertInputSize(bytes);
  try {
    return decodeText(bytes);
  } catch {
    // A log may hold any bytes, and its error is still worth finding.
    return new TextDecoder().decode(bytes).slice(0, LIMITS.inputBytes / 3);
  }
}

async function chosenToken(ztm: Session, name: string): Promise<ChosenToken> {
  const listed = await ztm.askJson<ListedToken>({ method: 'GET', path: tokenRoute(name) });
  // An older app, which may still be running after an update, lists neither.
  return { ...listed, organizations: listed.organizations ?? [], orgId: listed.soid ?? null };
}

function describe({ code, product, message, next }: Cause, position: number): string[] {
  const lead = position === 0 ? '' : 'Or: ';
  return [...(position === 0 ? [] : ['']), `${lead}${product ? `Zoho ${product}: ` : ''}${message} [${code}]`, next];
}

export const command = defineCommand({
  usages: [['[TEXT | -]', 'Say what an error from Zoho means']],
  arguments: 'checked by run',
  flags: {
    token: { value: 'NAME', offer: '@names', does: 'Also check that token against the error' },
    json: JSON_FLAG,
  },
  notes: [
    'With no text it reads standard input, which keeps secrets out of the history.',
    'The likeliest cause comes first. The exit code is 3 if it knows none.',
  ],
  example: 'ztm explain invalid_client',
  async run(ztm, { flags, args }) {
    const isFromInput = args.length === 0 || (args.length === 1 && args[0] === '-');
    const text = isFromInput ? await readInput(ztm) : args.join(' ');
    const causes = explain(text, flags.token === undefined ? null : await chosenToken(ztm, flags.token));
    if (flags.json) ztm.printJson(causes.map(({ code, product, message, next }) => ({ code, product, message, next })));
    else ztm.print(causes.length > 0 ? causes.flatMap(describe) : [NO_CAUSE.message, NO_CAUSE.next]);
    return causes.length > 0 ? EXIT.ok : EXIT.unknown;
  },
});
