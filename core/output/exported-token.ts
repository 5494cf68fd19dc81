import type { RefreshMethod } from '../tokens';
import type { Described, Destination } from './formats';

/** A token with its secrets, as an export needs it. */
export interface Exported extends Described {
  clientId: string;
  clientSecret: string;
  refreshToken: string | null;
  renewal: RefreshMethod;
  orgId: string | null;
  destination: Destination;
  /** Only while it is live. */
  access: { accessToken: string; expiresAt: number } | null;
}
