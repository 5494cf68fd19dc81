/** Gives each item to one user at a time, and makes no more items than are needed at once. */
export class Pool<T> {
  /** Each resolves once its item has been reset. */
  private readonly free: Promise<T>[] = [];
  private readonly waiting: ((item: Promise<T>) => void)[] = [];
  private made = 0;

  constructor(
    private readonly size: number,
    private readonly make: (number: number) => T,
    private readonly reset: (item: T) => Promise<void>,
  ) {}

  async use<R>(work: (item: T) => Promise<R>): Promise<R> {
    const item = await this.take();
    try {
      return await work(item);
    } finally {
      this.giveBack(item);
    }
  }

  async take(): Promise<T> {
    const free = this.free.pop();
    if (free) return free;
    if (this.made < this.size) return this.makeNext();
    return new Promise<T>((resolve) => this.waiting.push(resolve));
  }

  giveBack(item: T): void {
    // One that cannot be reset is replaced.
    const ready = this.reset(item).then(
      () => item,
      () => this.makeNext(),
    );
    const next = this.waiting.shift();
    if (next) next(ready);
    else this.free.push(ready);
  }

  private makeNext(): T {
    this.made += 1;
    return this.make(this.made);
  }
}
