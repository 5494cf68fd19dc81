import { Activity, Copy, Handshake, RefreshCw } from 'lucide-preact';
import { FORMAT_LABELS, FORMATS } from '../../core/output/formats';
import { QUOTA } from '../../core/limits';
import { organizationLabel, type TokenView } from '../../core/tokens';
import { countdown } from '../../core/text/time';
import { attempt, copyToken, refreshToken } from '../actions';
import { call, useTask } from '../api';
import { dialog } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { localTime, useNow } from '../ui/clock';
import { Switch } from '../ui/fields';
import { LifeBar, StatusLabel, useLife, type Life } from '../ui/token-status';
import { MenuButton } from '../ui/MenuButton';
import { CommandLine, copyCommand } from './CommandLine';
import { usePinning } from './pinning';
import { ScopesNotGranted } from './ScopesNotGranted';
import { runTest, testRun } from './test-run';
import { TestResults } from './TestResults';

function expiryNote({ expiresAt, health }: TokenView, { left, isReady }: Life): string {
  if (health === 'dead') return 'No longer accepted by Zoho';
  if (expiresAt === null) return 'No access token yet';
  if (isReady) return `Refreshes when you use it. Expired ${localTime(expiresAt)}`;
  return `${left > 0 ? 'Expires' : 'Expired'} ${localTime(expiresAt)}`;
}

function Expiry({ token, named }: { token: TokenView; named: boolean }) {
  const life = useLife(token);
  return (
    <>
      <div class="expiry">
        <span class={life.left > 0 ? 'time-left figures' : 'time-left figures spent'} role="timer">
          {countdown(life.left)}
        </span>
        <StatusLabel life={life} />
        <span class={named ? 'clip note' : 'note'}>
          {named ? (
            <strong>{[token.name, organizationLabel(token)].filter(Boolean).join(' · ')}</strong>
          ) : (
            expiryNote(token, life)
          )}
        </span>
      </div>
      <LifeBar life={life} />
    </>
  );
}

function Quota({ token: { renewedAt, throttledUntil } }: { token: TokenView }) {
  const now = useNow(Math.max(throttledUntil ?? 0, ...renewedAt.map((at) => at + QUOTA.windowMs)));
  const recent = renewedAt.filter((at) => at > now - QUOTA.windowMs);
  const throttled = throttledUntil !== null && throttledUntil > now;
  const quotaFreeAt = recent.length >= QUOTA.refreshes ? Math.min(...recent) + QUOTA.windowMs : null;
  const freeAt = throttled ? throttledUntil : quotaFreeAt;
  return (
    <div class={freeAt ? 'quota full' : 'quota'}>
      <span class="pips" aria-hidden="true">
        {Array.from({ length: QUOTA.refreshes }, (_, pip) => (
          <span key={pip} class={pip < recent.length ? 'used' : undefined} />
        ))}
      </span>
      <span class="figures">
        Refreshes: {recent.length} of {QUOTA.refreshes} in the last 10 minutes
        {freeAt && (
          <strong>
            {' '}
            · {throttled ? 'Zoho allows the next in' : 'next in'} {countdown(freeAt - now)}
          </strong>
        )}
      </span>
    </div>
  );
}

export function AccessCard({ token }: { token: TokenView }) {
  const copying = useTask();
  const refreshing = useTask();
  const isTesting = useStore(testRun)?.isRunning ?? false;
  const { card, isHeadingHidden } = usePinning();

  function test() {
    card.current?.closest('main')?.scrollTo(0, 0);
    void runTest(token.id);
  }

  const renewable = token.renewal !== 'none';
  const dead = token.health === 'dead';
  return (
    <section class="access" aria-label="Access token">
      <div class="pinned" ref={card}>
        <div class="card">
          <div class="card-main stack">
            <Expiry token={token} named={isHeadingHidden} />
            <div class="cluster">
              <Button
                look="primary"
                icon={Copy}
                disabled={dead}
                busy={copying.busy}
                onClick={() => copying.run(() => copyToken(token))}
              >
                Copy access token
              </Button>
              <MenuButton
                label="Copy as"
                disabled={dead}
                items={[
                  ...FORMATS.map((format) => ({
                    label: FORMAT_LABELS[format],
                    run: () => copying.run(() => copyToken(token, format)),
                  })),
                  { label: 'ztm command', apart: true, run: () => copyCommand(token) },
                  { label: 'Export to a file…', run: () => dialog.set({ kind: 'export', token }) },
                ]}
              />
              <Button
                icon={Handshake}
                title="Lend…"
                disabled={dead}
                onClick={() => dialog.set({ kind: 'lend', token })}
              >
                <span class="roomy">Lend…</span>
              </Button>
              {renewable && (
                <Button
                  icon={RefreshCw}
                  title="Refresh"
                  busy={refreshing.busy}
                  onClick={() => refreshing.run(() => refreshToken(token))}
                >
                  <span class="roomy">Refresh</span>
                </Button>
              )}
              <Button icon={Activity} title="Test token" disabled={dead} busy={isTesting} onClick={test}>
                <span class="roomy">Test token</span>
              </Button>
            </div>
          </div>
          <div class="card-foot">
            {renewable ? (
              <>
                <Switch
                  label="Keep fresh"
                  checked={token.keepFresh}
                  onChange={(keepFresh) => void attempt(call('setKeepFresh', { id: token.id, keepFresh }))}
                />
                <Quota token={token} />
              </>
            ) : (
              <span>
                <strong>It cannot be refreshed.</strong> It came without a refresh token. Reconnect it when it expires.
              </span>
            )}
          </div>
        </div>
      </div>
      <ScopesNotGranted token={token} />
      <TestResults token={token} />
      <CommandLine token={token} />
    </section>
  );
}
