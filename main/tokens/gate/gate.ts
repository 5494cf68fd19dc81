import type { HistoryEvent } from '../../../core/model';
import { noteEvent, type Internals } from '../internals';

/** The one place that a secret passes on its way out. */
export class Gate {
  constructor(private readonly internals: Internals) {}

  async pass<S, R>(
    id: string,
    event: HistoryEvent,
    fetch: () => Promise<S>,
    deliver: (secret: S) => R | Promise<R>,
  ): Promise<R> {
    const result = await deliver(await fetch());
    noteEvent(this.internals, id, event);
    return result;
  }
}
