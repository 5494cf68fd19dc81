/** Runs jobs one at a time, in the order that they came. One that fails does not stop the next. */
export class SerialQueue {
  private lastJob: Promise<unknown> = Promise.resolve();

  run<T>(job: () => Promise<T>): Promise<T> {
    const result = this.lastJob.then(job);
    this.lastJob = result.catch(() => {});
    return result;
  }

  /** Resolves once every job so far has ended. */
  async idle(): Promise<void> {
    await this.lastJob;
  }
}
