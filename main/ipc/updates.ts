import type { Update } from '../../core/contracts/ipc';
import type { Context } from '../context';
import { usesTouchId } from '../desktop/touch-id';

/** So that a script calling in a loop does not make the window redraw for each call. */
const BATCH_MS = 200;

function describe({ profile, service }: Context, tokenIds: string[]): Update {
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
      prompts: service.prompts,
      loans: service.loans,
      signIn: service.signIn,
    },
    changed: tokenIds.flatMap((id) => service.view(id) ?? []),
    removed: tokenIds.filter((id) => !service.view(id)),
  };
}

/** Gives a new page everything, as JSON. For the first, that is ready by the time its process has started. */
export function firstUpdate(context: Context): () => string {
  const { service, window } = context;
  const everything = () =>
    JSON.stringify(
      describe(
        context,
        service.tokens.map(({ id }) => id),
      ),
    );
  let ready = window.current && everything();
  service.subscribe(() => (ready = null));
  return () => {
    const update = ready ?? everything();
    ready = null;
    return update;
  };
}

/** Sends the window what has changed, in batches. Returns a way to send it at once. */
export function pushUpdates(context: Context): () => void {
  let changed: Set<string> | null = null;
  const flush = () => {
    if (changed && context.window.current) context.window.send('update', describe(context, [...changed]));
    changed = null;
  };
  context.service.subscribe((tokenIds) => {
    if (!changed) setTimeout(flush, BATCH_MS);
    changed ??= new Set();
    for (const id of tokenIds) changed.add(id);
  });
  return flush;
}
