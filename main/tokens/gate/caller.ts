/** Who asks the gate for something. */
export interface Caller {
  /** A label, and no proof. It never rejects, and only a prompt waits for it. */
  name: Promise<string>;
  /** Set for another program, which the token's policy applies to. */
  program?: {
    /** Tells the program that the user is being asked. */
    sayWaiting(): void;
    /** Calls back if the program has gone, or once it goes. */
    whenGone(listener: () => void): void;
  };
}

export const WINDOW: Caller = { name: Promise.resolve('The window') };
export const TRAY: Caller = { name: Promise.resolve('The tray') };
