import { AppError, hasCode, NEVER_SENT } from '../../../core/errors';
import { QUOTA } from '../../../core/limits';
import { duration } from '../../../core/text/time';
import type { TokenRecord } from '../../storage/format';
import type { SettingsFile } from '../../storage/settings-file';
import type { Clock } from '../../clock';

/** In steady time, so that changing the wall clock cannot empty it. */
interface QuotaUse {
  sentAt: number[];
  throttledUntil: number;
}

function waitError(code: 'throttled' | 'quota_reached', ms: number): AppError {
  const retryAfterSeconds = Math.ceil(ms / 1000);
  const advice =
    code === 'throttled'
      ? 'Other programs that hold the same refresh token share the limit.'
      : 'A live access token keeps working meanwhile.';
  return new AppError(code, { retryAfterSeconds, next: `Wait ${duration(retryAfterSeconds)}. ${advice}` });
}

/** Keeps each grant under Zoho's ten refreshes in ten minutes. */
export class RefreshQuota {
  private readonly byGrant = new Map<string, QuotaUse>();

  constructor(
    private readonly settingsFile: SettingsFile,
    private readonly clock: Clock,
  ) {}

  assertMayRefresh(token: TokenRecord): void {
    const quota = this.useOf(token);
    const now = this.clock.steady();
    quota.sentAt = quota.sentAt.filter((at) => at > now - QUOTA.windowMs);
    if (quota.throttledUntil > now) throw waitError('throttled', quota.throttledUntil - now);
    if (quota.sentAt.length >= QUOTA.refreshes)
      throw waitError('quota_reached', Math.min(...quota.sentAt) + QUOTA.windowMs - now);
  }

  /** Sends one refresh if the quota allows it. It is written down first, so that a crash cannot hide it. */
  async spend<T>(token: TokenRecord, send: () => Promise<T>): Promise<T> {
    this.assertMayRefresh(token);
    const quota = this.useOf(token);
    const now = this.clock.steady();
    quota.sentAt.push(now);
    this.save(token, quota);
    try {
      return await send();
    } catch (error) {
      const throttled = hasCode(error, 'throttled');
      if (throttled) quota.throttledUntil = this.clock.steady() + QUOTA.windowMs;
      if (hasCode(error, ...NEVER_SENT)) quota.sentAt.splice(quota.sentAt.lastIndexOf(now), 1);
      this.save(token, quota);
      throw throttled ? waitError('throttled', QUOTA.windowMs) : error;
    }
  }

  private useOf({ grantId, renewedAt, throttledUntil }: TokenRecord): QuotaUse {
    const steady = this.clock.steady();
    const offset = steady - this.clock.now();
    // Stored times are capped, in case the clock was set back while the app was closed.
    const quota = this.byGrant.get(grantId) ?? {
      sentAt: renewedAt.map((at) => Math.min(at + offset, steady)),
      throttledUntil: throttledUntil === null ? -Infinity : Math.min(throttledUntil + offset, steady + QUOTA.windowMs),
    };
    this.byGrant.set(grantId, quota);
    return quota;
  }

  private save({ id, grantId }: TokenRecord, { sentAt, throttledUntil }: QuotaUse): void {
    if (this.settingsFile.find(id)?.grantId !== grantId) return;
    const steady = this.clock.steady();
    const toWall = (at: number) => Math.max(0, Math.round(at - steady + this.clock.now()));
    this.settingsFile.patch(id, {
      renewedAt: sentAt.map(toWall),
      throttledUntil: throttledUntil > steady ? toWall(throttledUntil) : null,
    });
  }
}
