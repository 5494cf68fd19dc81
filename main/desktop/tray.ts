import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { app, Menu, Tray, type MenuItemConstructorOptions as Item } from 'electron';
import { systemCode, toProblem } from '../../core/errors';
import {
  organizationLabel,
  refreshesWhenUsed,
  statusLabel,
  statusOf,
  testEnvironmentOf,
  timeLeft,
} from '../../core/tokens';
import { shorten } from '../../core/text/clean';
import { troubleLabel, troubleOf } from '../../core/token-checks';
import type { Context } from '../context';
import type { TokenRecord } from '../storage/format';
import { copyAccessToken } from './copy-token';
import { notify } from './notify';
import { quitAfterAsking } from './quit-question';

const TOKENS_SHOWN = 15;
const MINUTE_MS = 60_000;
const SETTLE_MS = 500;

const WATCHER = 'org.kde.StatusNotifierWatcher';
const BUS = 'org.freedesktop.DBus';
const HAS_OWNER = 'NameHasOwner';
/** A system has at least one of these, but which one varies. */
const BUS_TOOLS = {
  'dbus-send': ['--session', '--print-reply', `--dest=${BUS}`, '/', `${BUS}.${HAS_OWNER}`, `string:${WATCHER}`],
  gdbus: ['call', '--session', '--dest', BUS, '--object-path', '/', '--method', `${BUS}.${HAS_OWNER}`, WATCHER],
  busctl: ['--user', 'call', BUS, '/', BUS, HAS_OWNER, 's', WATCHER],
};

/** On Linux, Electron makes a tray icon without complaint even where nothing shows it, so the desktop is asked. */
export async function desktopHasTray(): Promise<boolean> {
  if (process.platform !== 'linux') return true;
  for (const [tool, question] of Object.entries(BUS_TOOLS)) {
    const answer = await promisify(execFile)(tool, question, { timeout: 2000 }).catch(systemCode);
    if (answer !== 'ENOENT') return typeof answer === 'object' && /\btrue\b/.test(answer.stdout);
  }
  return false;
}

function labelOf(token: TokenRecord, now: number): string {
  const status = statusOf(token, now);
  const left = timeLeft(token, now);
  // Counted to the end of the clock's minute, so that all labels change together, and the menu is rebuilt once a minute.
  const untilNextMinute = MINUTE_MS - (now % MINUTE_MS);
  const minutes = Math.max(0, Math.floor((left - untilNextMinute) / MINUTE_MS)) || 'under 2';
  const trouble = token.health === 'ok' ? troubleLabel(troubleOf(token)) : null;
  const isReady = refreshesWhenUsed(token, now) && token.lastError === null;
  const withoutCountdown = isReady ? 'Ready' : statusLabel(status, left);
  const state = trouble ?? (status === 'live' ? `${minutes} min left` : withoutCountdown);
  const names = [token.name, organizationLabel(token), testEnvironmentOf(token) ?? ''].filter(Boolean);
  // A single & would be taken as the mark of a shortcut letter.
  return `${names
    .map((name) => shorten(name, 40))
    .join(' · ')
    .replaceAll('&', '&&')} — ${state.toLowerCase()}`;
}

/** The most recently used. Uses within the same ten minutes count as equal, so that busy scripts do not reshuffle the menu. */
function chooseShown(tokens: TokenRecord[], shownIds: string[], now: number): string[] {
  const age = ({ history }: TokenRecord) => Math.floor((now - (history[0]?.at ?? 0)) / (10 * MINUTE_MS));
  const isShown = ({ id }: TokenRecord) => Number(shownIds.includes(id));
  const ranked = tokens.toSorted((a, b) => age(a) - age(b) || isShown(b) - isShown(a));
  return ranked.slice(0, TOKENS_SHOWN).map(({ id }) => id);
}

export function showTray(context: Context): void {
  const { service, window, profile } = context;
  const tray = new Tray(join(__dirname, 'tray.png'));
  const open = () => window.open();
  let timer: NodeJS.Timeout | undefined;
  let settling = false;
  let drawn = '';
  let shownIds: string[] = [];

  const tokenItem = (token: TokenRecord, now: number): Item => ({
    id: token.id,
    label: labelOf(token, now),
    enabled: token.health !== 'dead',
    click: () =>
      void copyAccessToken(context, token.id, 'token', 'tray').then(
        ({ warning }) =>
          warning && notify(context, `“${token.name}” was copied, but expires in under 5 minutes`, warning),
        (error: unknown) => notify(context, `“${token.name}” was not copied`, toProblem(error)),
      ),
  });

  function redraw() {
    const now = Date.now();
    const tokens = service.isLocked ? [] : service.tokens;
    const whenEmpty = service.isLocked ? 'Locked' : 'No tokens yet';
    shownIds = chooseShown(tokens, shownIds, now);
    const shown = tokens.filter(({ id }) => shownIds.includes(id)).sort((a, b) => a.name.localeCompare(b.name));
    const items: Item[] = [
      { label: shown.length > 0 ? 'Copy access token' : whenEmpty, enabled: false },
      ...shown.map((token) => tokenItem(token, now)),
      ...(tokens.length > shown.length ? [{ label: `${tokens.length - shown.length} more…`, click: open }] : []),
      { type: 'separator' },
      { label: 'Open', click: open },
      ...(service.isLocked ? [] : [{ label: 'Lock', click: () => service.lock() }]),
      { label: 'Quit', click: () => void quitAfterAsking(context) },
    ];
    // On Linux, a click is lost if the menu is replaced while it is open.
    const content = JSON.stringify(items);
    if (content !== drawn) tray.setContextMenu(Menu.buildFromTemplate(items));
    drawn = content;
    settling = false;
    if (shown.some((token) => timeLeft(token, now) > 0)) timer = setTimeout(redraw, MINUTE_MS);
  }

  tray.setToolTip(profile.mode === 'real' ? app.name : `${app.name} (${profile.mode})`);
  if (process.platform !== 'darwin') tray.on('click', open);
  service.subscribe(() => {
    if (settling) return;
    settling = true;
    clearTimeout(timer);
    timer = setTimeout(redraw, SETTLE_MS);
  });
  redraw();
}
