// Picks the way out for an API call. Chromium's stack knows the system's proxy and certificates, but it runs in another
// process, and the trips there and back cost more than the rest of a call.
import { app, session } from 'electron';
import type { ProxyLogins } from '../proxy-login/proxy-logins';
import { nodeTransport } from '../zoho/node-transport';
import { routeUrl } from '../zoho/http';
import { NotSent, type Transport } from '../zoho/transport';
import { chromiumTransport } from './chromium-transport';

const CHOICE_MS = 30_000;

export function systemTransport(simulator: string | null, proxyLogins?: ProxyLogins): Transport {
  const node = nodeTransport(simulator);
  const chromium = chromiumTransport(simulator, proxyLogins);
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

  return async (request) => {
    const choice = choiceFor(request.url);
    if (!(await choice.isDirect)) return chromium(request);
    try {
      return await node(request);
    } catch (error) {
      // Such as with a certificate that only the system trusts.
      if (!(error instanceof NotSent)) throw error;
      choice.isDirect = Promise.resolve(false);
      return chromium(request);
    }
  };
}
