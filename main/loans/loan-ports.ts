import { randomInt } from 'node:crypto';
import { AppError } from '../../core/errors';
import type { Clock } from '../tokens/clock';

/** Listens on 127.0.0.1, and resolves with a way to stop. */
export type Listen = (port: number) => Promise<() => void>;

/** Below every system's range for outgoing connections, one of which could otherwise have the port at a restart. */
const RANGE = [20_000, 32_000] as const;
const NEW_PORT_TRIES = 20;
const RETRY_MS = 5000;

/** Keeps the ports that loans need open, and no others. */
export class Ports {
  readonly taken = new Set<number>();
  private readonly open = new Map<number, () => void>();
  private lastChange: Promise<unknown> = Promise.resolve();
  private cancelRetry = () => {};

  constructor(
    private readonly listen: Listen,
    private readonly clock: Clock,
    private readonly needed: () => number[],
    private readonly onChange: () => void,
  ) {}

  /** Gives `use` an open port, which stays open if it is needed afterwards. */
  withOpen<R>(use: (port: number) => R): Promise<R> {
    return this.inTurn(async () => {
      for (let tries = 0; this.open.size === 0 && tries < NEW_PORT_TRIES; tries++)
        await this.tryPort(randomInt(...RANGE));
      const [port] = this.open.keys();
      if (!port)
        throw new AppError('port_busy', {
          message: 'No port on 127.0.0.1 could be opened for the loan.',
          next: 'Check that a firewall or sandbox lets the app listen there.',
        });
      return use(port);
    });
  }

  settle = () => this.inTurn(async () => {});

  private inTurn<R>(change: () => Promise<R>): Promise<R> {
    const result = this.lastChange.then(change).finally(() => this.matchNeeds());
    this.lastChange = result.catch(() => {});
    return result;
  }

  private async matchNeeds(): Promise<void> {
    const needed = new Set(this.needed());
    for (const [port, close] of this.open) if (!needed.has(port) && this.open.delete(port)) close();
    const taken = [];
    for (const port of needed) if (!this.open.has(port) && !(await this.tryPort(port))) taken.push(port);
    this.cancelRetry();
    if (taken.length > 0) this.cancelRetry = this.clock.after(RETRY_MS, () => void this.settle());
    if (taken.join() === [...this.taken].join()) return;
    this.taken.clear();
    for (const port of taken) this.taken.add(port);
    this.onChange();
  }

  private tryPort(port: number): Promise<boolean> {
    return this.listen(port).then(
      (close) => Boolean(this.open.set(port, close)),
      () => false,
    );
  }
}
