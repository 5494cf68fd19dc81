// Picks the way out for an API call. Chromium's stack knows the system's proxy and certificates, but it runs in another
// process, and the trips there and back cost more than the rest of a call.
import { app, session } from 'electron';
import { directTransfer, NotConnected } from '../zoho/direct-transfer';
import { routeUrl } from '../zoho/http';
import type { Transfer } from '../zoho/transfer';
import { chromiumTransfer } from './chromium-transfer';

const CHOICE_MS = 30_000;

export function systemTransfer(simulator: string | null): Transfer {
  const [direct, chromium] = [directTransfer(simulator), chromiumTransfer(simulator)];
  // Node would ignore where these send each host.
  if (['host-resolver-rules', 'host-rules'].some((name) => app.commandLine.hasSwitch(name))) return chromium;
  const choices = new Map<string, { isDirect: Promise<boolean>; until: number }>();

  function choiceFor(url: string) {
    const { origin } = new URL(routeUrl(url, simulator));
    const known = choices.get(origin);
    if (known && known.until > performance.now()) return known;
    const isDirect = session.defaultSession.resolveProxy(origin).then(
      (proxy) => proxy === 'DIRECT',
      () => false,
    );
    const choice = { isDirect, until: performance.now() + CHOICE_MS };
    choices.set(origin, choice);
    return choice;
  }

  return async (request, use) => {
    const choice = choiceFor(request.url);
    // A streamed body could not be sent a second way.
    if (!(request.body instanceof Uint8Array) || !(await choice.isDirect)) return chromium(request, use);
    return direct(request, use).catch((error: unknown) => {
      // Such as with a certificate that only the system trusts.
      if (!(error instanceof NotConnected)) throw error;
      choice.isDirect = Promise.resolve(false);
      return chromium(request, use);
    });
  };
}
