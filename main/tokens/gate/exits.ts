// Every way in which a secret leaves the service. Each passes the gate, and hands its secret to `deliver`.
import { AppError, type Problem } from '../../../core/errors';
import { exportFileName, exportText, type ExportKind } from '../../../core/output/exports';
import type { Format } from '../../../core/output/formats';
import type { Internals } from '../internals';
import type { Access, Wishes } from '../using/access';
import { formatHandout, gatherForExport } from '../using/hand-out';
import type { Gate } from './gate';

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

  accessToken<R>(
    event: 'copied' | 'command-line',
    id: string,
    wishes: Wishes & { format: Format },
    deliver: Deliver<HandedOut, R>,
  ): Promise<R> {
    const fetch = async () => {
      const handout = await this.access.get(id, wishes);
      return { text: await formatHandout(wishes.format, handout), warning: handout.warning };
    };
    return this.gate.pass(id, event, fetch, deliver);
  }

  longLivedSecret<R>(id: string, which: 'refreshToken' | 'clientSecret', deliver: Deliver<string, R>): Promise<R> {
    const { settingsFile, tokenStore } = this.internals;
    const fetch = async () => {
      const item = await tokenStore.readToken(settingsFile.get(id));
      const secret = which === 'refreshToken' ? item.refreshToken : await tokenStore.readClientSecret(item);
      if (!secret) throw new AppError('not_renewable');
      return secret;
    };
    return this.gate.pass(id, 'secret-taken', fetch, deliver);
  }

  /** Of a token that the keychain would not store, by its grant's id. */
  heldSecret<R>(grantId: string, deliver: Deliver<string, R>): Promise<R> {
    const { item, access } = this.internals.tokenStore.heldDeposit(grantId);
    return this.gate.pass(grantId, 'secret-taken', async () => item.refreshToken ?? access?.accessToken ?? '', deliver);
  }

  /** `askWhere` is given a file name to suggest, and rejects if the user cancels. */
  exportFile<R>(
    id: string,
    kind: ExportKind,
    askWhere: (fileName: string) => Promise<string>,
    deliver: Deliver<{ path: string; text: string }, R>,
  ): Promise<R> {
    const fetch = async () => {
      const token = await gatherForExport(this.internals, id);
      return { text: exportText(kind, token), path: await askWhere(exportFileName(kind, token.name)) };
    };
    return this.gate.pass(id, 'exported', fetch, deliver);
  }
}
