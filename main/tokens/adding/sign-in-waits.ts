// The waits of a sign-in: for the browser, for a device's code, and for a secret. One sign-in runs at a time.
import { AppError } from '../../../core/errors';
import type { SignInView } from '../../../core/tokens';
import { DATA_CENTERS } from '../../../core/zoho/regions';
import type { Clock } from '../../clock';
import type { BrowserTrip } from '../../zoho/await-redirect';
import type { Dependencies } from '../dependencies';
import { requiredCredential } from './input-checks';

const BROWSER_MS = 5 * 60_000;
const QUESTION_MS = 10 * 60_000;

type Browser = Pick<BrowserTrip, 'openBrowser' | 'onUnprovenError'>;

export class SignIn {
  view: SignInView = { isSecond: false };
  /** The page at Zoho that the user must visit, if it may be opened. */
  page: string | null = null;
  /** Set while the window is asked for a secret. */
  answer: ((clientSecret: string | null) => void) | undefined;
  private readonly stopper = new AbortController();
  /** Its reason is the error that the sign-in ends with. */
  readonly signal = this.stopper.signal;

  constructor(
    private readonly clock: Clock,
    private readonly openBrowser: Browser['openBrowser'],
    private readonly onChange: () => void,
  ) {}

  stop(reason: AppError): void {
    this.stopper.abort(reason);
  }

  show(changes: Partial<SignInView>): void {
    this.view = { ...this.view, ...changes };
    this.onChange();
  }

  /** `trip` gets a way to open the browser that remembers the page, for a user who has closed the tab. */
  async inBrowser<T>(trip: (browser: Browser) => Promise<T>): Promise<T> {
    const openAndRemember = (url: string) => {
      this.page = url;
      this.show({ isInBrowser: true });
      return this.openBrowser(url);
    };
    const browser = { openBrowser: openAndRemember, onUnprovenError: () => this.show({ seemsDeclined: true }) };
    try {
      return await this.within(BROWSER_MS, new AppError('consent_timeout'), () => trip(browser));
    } finally {
      this.page = null;
      this.show({ isInBrowser: false, seemsDeclined: false });
    }
  }

  sleep(ms: number): Promise<void> {
    return this.until((wake) => this.clock.after(ms, wake));
  }

  /** Null means that the form's secret serves there too. */
  askSecret(question: NonNullable<SignInView['question']>): Promise<string | null> {
    const timeout = new AppError('consent_timeout', {
      message: `No secret for ${DATA_CENTERS[question.region].place} was given within 10 minutes.`,
      next: 'Copy it from the API console, then sign in again.',
    });
    return this.within(QUESTION_MS, timeout, () =>
      this.until<string | null>((answer) => {
        this.answer = answer;
        this.show({ question });
        return () => {
          this.answer = undefined;
          this.show({ question: undefined });
        };
      }),
    );
  }

  private within<T>(ms: number, timeout: AppError, work: () => Promise<T>): Promise<T> {
    return work().finally(this.clock.after(ms, () => this.stop(timeout)));
  }

  /** `begin` returns what undoes it. */
  private async until<T = void>(begin: (resolve: (value: T) => void) => () => void): Promise<T> {
    this.signal.throwIfAborted();
    const waiting = new AbortController();
    let undo = () => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        this.signal.addEventListener('abort', () => reject(this.signal.reason), { signal: waiting.signal });
        undo = begin(resolve);
      });
    } finally {
      waiting.abort();
      undo();
    }
  }
}

const ENDED_BY_LOCK = new AppError('locked', {
  message: 'Locking the app ended the sign-in that was waiting.',
  next: 'Nothing was saved. Once the app is unlocked, sign in again.',
});

export class SignIns {
  private current: SignIn | undefined;

  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'openBrowser'>,
    private readonly onChange: () => void,
    private readonly showNotice: (notice: string) => void,
  ) {}

  get view(): SignInView | null {
    return this.current?.view ?? null;
  }

  async run<T>(work: (signIn: SignIn) => Promise<T>): Promise<T> {
    this.cancel();
    const signIn = new SignIn(this.deps.clock, this.deps.openBrowser, this.onChange);
    this.current = signIn;
    try {
      return await work(signIn);
    } catch (error) {
      // The lock closes the form too, which would otherwise show this.
      if (error === ENDED_BY_LOCK) this.showNotice(`${ENDED_BY_LOCK.message} ${ENDED_BY_LOCK.problem.next}`);
      throw error;
    } finally {
      if (this.current === signIn) this.current = undefined;
      this.onChange();
    }
  }

  cancel(): void {
    this.current?.stop(new AppError('cancelled'));
  }

  endForLock(): void {
    this.current?.stop(ENDED_BY_LOCK);
  }

  answer(typed: string | null): void {
    this.current?.answer?.(typed === null ? null : requiredCredential('clientSecret', typed));
  }

  /** Null while no sign-in waits for a page at Zoho. */
  get page(): string | null {
    return this.current?.page ?? null;
  }

  async openPage(): Promise<void> {
    const { page } = this;
    if (!page) return;
    try {
      await this.deps.openBrowser(page);
    } catch {
      throw new AppError('no_browser');
    }
  }
}
