// Every way in which a secret leaves the service. Each passes the gate, and hands its secret to `deliver`.
import { AppError, type Problem } from '../../../core/errors';
import { exportFileName, exportText, type ExportChoice } from '../../../core/output/exports';
import type { Format } from '../../../core/output/formats';
import { makeBackup } from '../backup/make';
import type { Dependencies } from '../dependencies';
import type { AccessTokens, AccessOptions } from '../using/access-tokens';
import { formatAccessToken, gatherForExport } from '../using/format-for-output';
import { WINDOW, type Caller } from './caller';
import type { Gate, TokenUse } from './gate';

export interface HandedOut {
  text: string;
  /** Why a token that is near its end was not refreshed. */
  warning: Problem | null;
}

type Deliver<S, R> = (secret: S) => R | Promise<R>;

export class SecretOutputs {
  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore'>,
    private readonly access: AccessTokens,
    private readonly gate: Gate,
  ) {}

  async accessToken<R>(
    caller: Caller,
    id: string,
    options: AccessOptions & { format: Format },
    deliver: Deliver<HandedOut, R>,
  ): Promise<R> {
    const fetch = async () => {
      const handout = await this.access.get(id, options);
      return { text: formatAccessToken(options.format, handout), warning: handout.warning };
    };
    const action = options.refresh ? 'refresh' : 'access-token';
    const event = caller.program ? 'command-line' : 'copied';
    return this.gate.pass({ caller, action, event, tokens: [this.deps.settingsFile.get(id)] }, fetch, deliver);
  }

  async longLivedSecret<R>(
    id: string,
    which: 'refreshToken' | 'clientSecret',
    deliver: Deliver<string, R>,
  ): Promise<R> {
    const { settingsFile, tokenStore } = this.deps;
    const fetch = async () => {
      if (which === 'clientSecret') await this.access.settleClientSecret(id);
      const item = await tokenStore.readToken(settingsFile.get(id));
      const secret = which === 'refreshToken' ? item.refreshToken : await tokenStore.readClientSecret(item);
      if (!secret) throw new AppError('not_renewable');
      return secret;
    };
    const action = which === 'refreshToken' ? 'refresh-token' : 'client-secret';
    return this.gate.pass(this.fromWindow([id], action, 'secret-taken'), fetch, deliver);
  }

  /** Of a token that the keychain would not store, by its grant's id. */
  async unsavedSecret<R>(grantId: string, deliver: Deliver<string, R>): Promise<R> {
    const { item, access } = this.deps.tokenStore.unsavedGrant(grantId);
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
      await this.access.settleClientSecret(id);
      const token = await gatherForExport(this.deps, id);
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
    const use = this.fromWindow([...new Set(ids)], 'backup', 'backed-up');
    const fetch = async () => {
      const bytes = await makeBackup(this.deps, use.tokens, passphrase);
      const day = new Date(this.deps.clock.now()).toISOString().slice(0, 10);
      return { bytes, path: await askWhere(`zoho-tokens-${day}.age`) };
    };
    return this.gate.pass(use, fetch, deliver);
  }

  /** Long-lived secrets leave only by the window. */
  private fromWindow(ids: string[], action: TokenUse['action'], event: TokenUse['event']) {
    return { caller: WINDOW, action, event, tokens: ids.map((id) => this.deps.settingsFile.get(id)) };
  }
}
