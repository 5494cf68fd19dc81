// Loans that last as long as a command. Each has notices for `ztm lend` to print, and may have a proxy.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { CallerNetwork } from '../../core/contracts/caller-network';
import { AppError, systemCode } from '../../core/errors';
import type { LoanJson, LoanLimits } from '../../core/loans';
import { destinationOf } from '../../core/products/of-token';
import { accountsUrl, apiDomain } from '../../core/zoho/regions';
import { report } from '../log/log';
import type { LoanRecord } from '../storage/format';
import type { SettingsFile } from '../storage/settings-file';
import type { Caller } from '../tokens/gate/caller';
import type { Lending } from './lending';
import type { LoanList } from './loan-list';
import { LoanNotices } from './loan-notices';
import { NEVER_CAME } from './proxy/advice';
import { makeCertificates } from './proxy/certificates';
import { OtherHosts } from './proxy/other-hosts';
import { proxyVariables } from './proxy/proxy-variables';
import { LoanProxy } from './proxy/server';
import { usualRoots } from './proxy/system-roots';
import { writeTrustFiles } from './proxy/trust-files';

const ENDED = 'The loan has ended, so the command can no longer reach Zoho.';
const ENDED_WITH_PROXY =
  'The loan has ended and its proxy has closed, so the command can no longer reach Zoho or any other HTTPS host.';

/** Windows will not delete a file that a tool has open. The next start deletes it then. */
function deleteFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    report(error);
  }
}

export class CommandLoans {
  private readonly proxies = new Map<string, LoanProxy>();

  /** `folder` holds a folder of certificates for each proxy, and nothing else. */
  constructor(
    private readonly lending: Lending,
    private readonly loans: LoanList,
    private readonly settingsFile: SettingsFile,
    private readonly folder: string,
  ) {
    loans.onEnd = (id) => this.onLoanEnd(id);
  }

  /** Closes every proxy, and deletes their files and any that a crash left behind. */
  closeProxies(): void {
    for (const proxy of this.proxies.values()) proxy.close();
    this.proxies.clear();
    deleteFolder(this.folder);
  }

  /** With `network`, the loan gets a proxy, and names Zoho's real addresses. */
  lend(caller: Caller, tokenId: string, limits: LoanLimits, network: CallerNetwork | undefined): Promise<LoanJson> {
    return this.lending.lend(caller, tokenId, { ...limits, seconds: null }, async (loan) => {
      const record = this.running(loan.id);
      const notices = new LoanNotices(() => record.lastUsedAt !== null);
      this.lending.notices.set(loan.id, notices);
      caller.program?.whenGone(() => this.lending.notices.delete(loan.id));
      if (!network) return loan;

      notices.adviceIfUnused = NEVER_CAME;
      const variables = await this.openProxy(record, notices, network);
      const token = this.settingsFile.get(tokenId);
      return {
        ...loan,
        accountsUrl: accountsUrl(token.region),
        apiDomain: apiDomain(token.region, token.environment),
        apiUrl: destinationOf(token).apiUrl,
        proxyVariables: variables,
      };
    });
  }

  /** Resolves with the variables that point a tool at the proxy. If it fails, the loan ends, which tidies up. */
  private async openProxy({ id, port }: LoanRecord, notices: LoanNotices, network: CallerNetwork) {
    const certificates = makeCertificates(id);
    const roots = usualRoots();
    const folder = join(this.folder, id);
    const trustVariables = writeTrustFiles({ folder, authority: certificates.authority, usualRoots: roots, network });
    const proxy = new LoanProxy(
      { id, port, lending: this.lending, notices },
      certificates,
      new OtherHosts(network, roots),
    );
    const url = await proxy.listen().catch((error: unknown) => {
      throw new AppError('port_busy', {
        message: `No port on 127.0.0.1 could be opened for the loan’s proxy (${systemCode(error)}).`,
        next: 'Check that a firewall or sandbox lets the app listen there.',
      });
    });
    if (notices.hasEnded) {
      proxy.close();
      throw new AppError('cancelled');
    }
    this.proxies.set(id, proxy);
    return { ...proxyVariables(url, network), ...trustVariables };
  }

  private running(id: string): LoanRecord {
    const record = this.loans.file.find(id);
    if (!record) throw new AppError('cancelled');
    return record;
  }

  private onLoanEnd(id: string): void {
    const notices = this.lending.notices.get(id);
    if (!notices) return;
    const proxy = this.proxies.get(id);
    notices.end(proxy ? ENDED_WITH_PROXY : ENDED);
    proxy?.close();
    this.proxies.delete(id);
    deleteFolder(join(this.folder, id));
  }
}
