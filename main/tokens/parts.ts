import type { HistoryEvent } from '../../core/model';
import type { Registry } from '../storage/registry';
import type { Vault } from '../storage/vault';
import type { Accounts } from '../zoho/accounts';
import type { Http } from '../zoho/http';
import type { Clock } from './clock';
import type { Keeper } from './keeper';
import type { Ledger } from './ledger';
import { withEvent } from './records';

/** What the token operations are built on. */
export interface Parts {
  clock: Clock;
  registry: Registry;
  vault: Vault;
  keeper: Keeper;
  ledger: Ledger;
  accounts: Accounts;
  http: Http;
  openBrowser: (url: string) => Promise<void>;
}

/** Adds to a token's history without making the caller wait for the disk. */
export function noteEvent({ registry, clock }: Parts, id: string, event: HistoryEvent, detail?: string): void {
  const token = registry.find(id);
  if (token) registry.patch(id, { history: withEvent(token.history, event, clock.now(), detail) }, 'soon');
}
