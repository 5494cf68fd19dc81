import type { Update } from '../../core/contracts/ipc';
import type { Context } from '../context';
import { usesTouchId } from '../desktop/touch-id';

/** So that a script calling in a loop does not make the window redraw for each call. */
const BATCH_MS = 200;

function describe({ profile, service, installedUpdate, proxyLogins }: Context, tokenIds: string[]): Update {
  const { preferences, clients } = service.settings;
  return {
    app: {
      mode: profile.mode,
      platform: process.platform,
      preferences,
      clients,
      alerts: service.alerts,
      locked: service.isLocked,
      touchId: usesTouchId(),
      prompts: service.approvals.prompts,
      loans: service.loans,
      signIn: service.signIns.view,
      proxyChallenge: proxyLogins.challenge,
      isUpdateInstalled: installedUpdate.isWaiting,
      programRefusedAt: service.programRefusedAt,
    },
    changed: tokenIds.flatMap((id) => service.view(id) ?? []),
    removed: tokenIds.filter((id) => !service.view(id)),
  };
}

/** Everything that a new page needs, as JSON. */
export function wholeUpdate(context: Context): string {
  const tokenIds = context.service.tokens.map(({ id }) => id);
  return JSON.stringify(describe(context, tokenIds));
}

/** Sends the window what has changed, in batches. Returns a way to send it at once. */
export function pushUpdates(context: Context): () => void {
  let changed: Set<string> | null = null;
  const flush = () => {
    if (changed && context.window.current) context.window.send('update', describe(context, [...changed]));
    changed = null;
  };
  function sendSoon(tokenIds: string[]): void {
    if (!changed) setTimeout(flush, BATCH_MS);
    changed ??= new Set();
    for (const id of tokenIds) changed.add(id);
  }
  context.service.subscribe(sendSoon);
  context.installedUpdate.onFound = () => sendSoon([]);
  context.proxyLogins.onChange = () => sendSoon([]);
  // The first list has no loans and no alerts.
  sendSoon([]);
  return flush;
}
