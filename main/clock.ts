import { uptime } from 'node:os';

export interface Clock {
  /** The wall clock, which expiry follows. */
  now(): number;
  /** Milliseconds that keep counting through sleep and ignore changes to the wall clock. */
  steady(): number;
  /** Returns a function that cancels the timer. */
  after(ms: number, callback: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  steady: () => uptime() * 1000,
  after(ms, callback) {
    const timer = setTimeout(callback, ms).unref();
    return () => clearTimeout(timer);
  },
};
