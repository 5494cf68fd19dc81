import type { ApiCall } from '../../core/calls/destination';
import type { Refusal } from '../../core/calls/read-answer';
import { QUOTA } from '../../core/limits';
import type { Clock } from '../clock';
import { fingerprint } from '../tokens/storing/records';

/** In the quota's ten minutes, for each kind of refusal. */
const MOST_FUTILE_REFRESHES = 3;

interface FutileRefresh {
  grantId: string;
  kind: Refusal['kind'];
  call: string;
  /** Of the access token that it gave. Calls that shared one refresh count once. */
  fingerprint: string;
  at: number;
}

const keyOf = ({ method, host, path }: ApiCall) => `${method} ${host}${path}`;

/**
 * Refreshes after which Zoho refused the call again, so that a tool which repeats such a call cannot spend the quota.
 * The kinds of refusal are counted apart: doubtful ones must not block a refresh for a token that is surely refused.
 */
export class FutileRefreshes {
  private refreshes: FutileRefresh[] = [];

  constructor(private readonly clock: Clock) {}

  note(grantId: string, call: ApiCall, { kind }: Refusal, accessToken: string): void {
    this.forgetOld();
    const at = this.clock.steady();
    this.refreshes.push({ grantId, kind, call: keyOf(call), fingerprint: fingerprint(accessToken), at });
  }

  ruleOutAnother(grantId: string, call: ApiCall, { kind }: Refusal): boolean {
    this.forgetOld();
    const alike = this.refreshes.filter((refresh) => refresh.grantId === grantId && refresh.kind === kind);
    const count = new Set(alike.map((refresh) => refresh.fingerprint)).size;
    return count >= MOST_FUTILE_REFRESHES || alike.some((refresh) => refresh.call === keyOf(call));
  }

  private forgetOld(): void {
    const since = this.clock.steady() - QUOTA.windowMs;
    this.refreshes = this.refreshes.filter(({ at }) => at > since);
  }
}
