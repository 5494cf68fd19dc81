import { QUOTA } from '../../core/limits';
import { usesClient, type ClientRef } from '../../core/tokens';
import { index, matches } from '../state';
import { useStore } from '../store';
import { Callout } from '../ui/Callout';

const WARN_FROM = QUOTA.refreshTokensPerClient - 3;

export function ClientLimitWarning({ client }: { client: ClientRef }) {
  useStore(matches);
  const count = index.all.filter(
    (token) => usesClient(token, client) && token.renewal === 'refresh-token' && token.health !== 'dead',
  ).length;
  if (count < WARN_FROM) return null;
  return (
    <Callout
      tone="warn"
      title={`This client has ${count} refresh tokens here, and Zoho keeps ${QUOTA.refreshTokensPerClient} per user.`}
    >
      When there are more, Zoho deletes the oldest without warning. Refresh tokens that were made outside this app count
      too. Revoke the ones you no longer need.
    </Callout>
  );
}
