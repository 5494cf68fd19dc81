import { AppError } from '../../core/errors';
import type { ErrorBody } from '../../core/contracts/socket';
import { CONTROLS } from '../../core/text/clean';
import type { AppLink, Query, Reply, StreamQuery, StreamReader, Terminal } from './terminal';

/** A wrong call, as opposed to a failure. */
export class UsageError extends Error {}

export const EXIT = { ok: 0, failed: 1, usage: 2, unknown: 3 };

/** Spells out the characters that a terminal would obey. The spelling is JSON's, so JSON stays valid. */
export const escapeControls = (text: string) =>
  text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const asText = (lines: string[]) => lines.map((line) => `${escapeControls(line)}\n`).join('');

/** One run of ztm: how a command prints, and how it asks the app. */
export class Session {
  /** Set once an answer has come from the demo. */
  reachedDemo = false;

  constructor(
    readonly terminal: Terminal,
    readonly app: AppLink,
  ) {}

  print(lines: string[]): void {
    this.terminal.write('output', asText(lines));
  }

  warn(...lines: string[]): void {
    this.terminal.write('errors', asText(lines));
  }

  printJson(value: unknown): void {
    this.print(JSON.stringify(value, null, 2).split('\n'));
  }

  /** Asks the app, and returns the body of its answer. */
  async ask(query: Query): Promise<string> {
    return this.bodyOf(await this.app.send({ ...query, onWait: this.sayWaiting }));
  }

  async askStreamed(query: StreamQuery, read: StreamReader): Promise<void> {
    this.bodyOf(await this.app.stream({ ...query, onWait: this.sayWaiting }, read));
  }

  async askJson<T>(query: Query): Promise<T> {
    return JSON.parse(await this.ask(query)) as T;
  }

  private readonly sayWaiting = () =>
    this.warn('ztm: Waiting up to 60 seconds for approval in Token Manager for Zoho.');

  private bodyOf({ status, warning, body, fromDemo }: Reply): string {
    if (fromDemo && !this.reachedDemo) {
      this.warn(
        'ztm: Only the demo is running, so this answer comes from it. Its tokens are made up, and it keeps nothing.',
      );
      this.reachedDemo = true;
    }
    if (warning) this.warn(`ztm: ${decodeURIComponent(warning)}`);
    if (status === 200) return body;
    if (!body.startsWith('{'))
      throw new AppError('invalid_input', { message: `The app refused the request (HTTP ${status}).` });
    const { error } = JSON.parse(body) as ErrorBody;
    throw new AppError(error.code, error);
  }
}
