// Every way in which a secret leaves the service. Each passes the gate, and hands its secret to `deliver`.
import { AppError, type Problem } from '../../../core/errors';
import { exportFileName, exportText, type ExportChoice } from '../../../core/output/exports';
import type { Format } from '../../../core/output/formats';
import { makeBackup } from '../backup/make';
import type { Internals } from '../internals';
import type { Access, Wishes } from '../using/access';
import { formatHandout, gatherForExport } from '../using/hand-out';
import { WINDOW, type Caller } from './caller';
import type { Gate, Passage } from './gate';

export interface HandedOut {
  text: string;
  /** Why a token that is near its end was not renewed. */
  warning: Problem | null;
}

type Deliver<S, R> = (secret: S) => R | Promise<R>;

export class Exits {
  constructor(
    private readonly internals: Internals,
    private readonly access: Access,
    private readonly gate: Gate,
  ) {}

  async accessToken<R>(
    caller: Caller,
    id: string,
    wishes: Wishes & { format: Format },
    deliver: Deliver<HandedOut, R>,
  ): Promise<R> {
    const fetch = async () => {
      const handout = await this.access.get(id, wishes);
      return { text: formatHandout(wishes.format, handout), warning: handout.warning };
    };
    const [action, event] = [
      wishes.refresh ? 'refresh' : 'access-token',
      caller.program ? 'command-line' : 'copied',
    ] as const;
    return this.gate.pass({ caller, action, event, tokens: [this.internals.settingsFile.get(id)] }, fetch, deliver);
  }

  async longLivedSecret<R>(
    id: string,
    which: 'refreshToken' | 'clientSecret',
    deliver: Deliver<string, R>,
  ): Promise<R> {
    const { settingsFile, tokenStore } = this.internals;
    const fetch = async () => {
      const item = await tokenStore.readToken(settingsFile.get(id));
      const secret = which === 'refreshToken' ? item.refreshToken : await tokenStore.readClientSecret(item);
      if (!secret) throw new AppError('not_renewable');
      return secret;
    };
    const action = which === 'refreshToken' ? 'refresh-token' : 'client-secret';
    return this.gate.pass(this.fromWindow([id], action, 'secret-taken'), fetch, deliver);
  }

  /** Of a token that the keychain would not store, by its grant's id. */
  async heldSecret<R>(grantId: string, deliver: Deliver<string, R>): Promise<R> {
    const { item, access } = this.internals.tokenStore.heldDeposit(grantId);
    const action = item.refreshToken ? 'refresh-token' : 'access-token';
    const fetch = async () => item.refreshToken ?? access?.accessToken ?? '';
    return this.gate.pass({ caller: WINDOW, action, tokens: [item] }, fetch, deliver);
  }

  /** `askWhere` is given a file name to suggest, and rejects if the user cancels. */
  async exportFile<R>(
    id: string,
    choice: ExportChoice,
    askWhere: (fileName: string) => Promise<string>,
    deliver: Deliver<{ path: string; text: string }, R>,
  ): Promise<R> {
    const fetch = async () => {
      const token = await gatherForExport(this.internals, id);
      return { text: exportText(choice, token), path: await askWhere(exportFileName(choice.kind, token.name)) };
    };
    return this.gate.pass(this.fromWindow([id], 'export', 'exported'), fetch, deliver);
  }

  async backup<R>(
    ids: string[],
    passphrase: string,
    askWhere: (fileName: string) => Promise<string>,
    deliver: Deliver<{ path: string; bytes: Uint8Array }, R>,
  ): Promise<R> {
    const passage = this.fromWindow([...new Set(ids)], 'backup', 'backed-up');
    const fetch = async () => {
      const bytes = await makeBackup(this.internals, passage.tokens, passphrase);
      const day = new Date(this.internals.clock.now()).toISOString().slice(0, 10);
      return { bytes, path: await askWhere(`zoho-tokens-${day}.age`) };
    };
    return this.gate.pass(passage, fetch, deliver);
  }

  /** Long-lived secrets leave only by the window. */
  private fromWindow(ids: string[], action: Passage['action'], event: Passage['event']) {
    return { caller: WINDOW, action, event, tokens: ids.map((id) => this.internals.settingsFile.get(id)) };
  }
}
