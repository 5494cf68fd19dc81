import { randomInt } from 'node:crypto';
import { AppError } from '../../core/errors';
import { SerialQueue } from '../../core/serial-queue';
import type { Clock } from '../clock';

/** Listens on 127.0.0.1, and resolves with a way to stop. */
export type Listen = (port: number) => Promise<() => void>;

/** Below every system's range for outgoing connections, one of which could otherwise have the port at a restart. */
const RANGE = [20_000, 32_000] as const;
const NEW_PORT_TRIES = 20;
const RETRY_MS = 5000;

/** Keeps the ports that loans need open, and no others. */
export class LoanPorts {
  /** Those that are needed, but that another program has. */
  taken: number[] = [];
  private readonly closers = new Map<number, () => void>();
  private readonly changes = new SerialQueue();
  private cancelRetry = () => {};

  constructor(
    private readonly listen: Listen,
    private readonly clock: Clock,
    private readonly neededPorts: () => number[],
    private readonly onChange: () => void,
  ) {}

  /** Gives `use` an open port, which stays open if it is needed afterwards. */
  withOpenPort<R>(use: (port: number) => R): Promise<R> {
    return this.changes.run(async () => {
      try {
        return use(await this.anyOpenPort());
      } finally {
        await this.openAndClose();
      }
    });
  }

  /** Opens the ports that have become needed, and closes those that no longer are. */
  update(): Promise<void> {
    return this.changes.run(() => this.openAndClose());
  }

  private async anyOpenPort(): Promise<number> {
    for (let tries = 0; this.closers.size === 0 && tries < NEW_PORT_TRIES; tries++)
      await this.tryToOpen(randomInt(...RANGE));
    const [port] = this.closers.keys();
    if (port) return port;
    throw new AppError('port_busy', {
      message: 'No port on 127.0.0.1 could be opened for the loan.',
      next: 'Check that a firewall or sandbox lets the app listen there.',
    });
  }

  private async openAndClose(): Promise<void> {
    const needed = [...new Set(this.neededPorts())];
    for (const [port, close] of this.closers) {
      if (needed.includes(port)) continue;
      close();
      this.closers.delete(port);
    }
    for (const port of needed) if (!this.closers.has(port)) await this.tryToOpen(port);

    const taken = needed.filter((port) => !this.closers.has(port));
    this.cancelRetry();
    if (taken.length > 0) this.cancelRetry = this.clock.after(RETRY_MS, () => void this.update());
    if (taken.join() === this.taken.join()) return;
    this.taken = taken;
    this.onChange();
  }

  private async tryToOpen(port: number): Promise<void> {
    const close = await this.listen(port).catch(() => null);
    if (close) this.closers.set(port, close);
  }
}
