/** Lends each item to one borrower at a time, and makes no more items than are needed at once. */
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

  async lend<R>(work: (item: T) => Promise<R>): Promise<R> {
    const item = await this.take();
    try {
      return await work(item);
    } finally {
      // One that cannot be reset is replaced.
      const ready = this.reset(item).then(
        () => item,
        () => this.make(this.made++),
      );
      const next = this.waiting.shift();
      if (next) next(ready);
      else this.free.push(ready);
    }
  }

  private take(): T | Promise<T> {
    return (
      this.free.pop() ??
      (this.made < this.size ? this.make(this.made++) : new Promise<T>((resolve) => this.waiting.push(resolve)))
    );
  }
}
