import { useLayoutEffect, useRef } from 'preact/hooks';
import { POLICIES, POLICY_LABELS } from '../../core/policies';
import { plural } from '../../core/text/clean';
import type { TokenView } from '../../core/tokens';
import { copyToken } from '../actions';
import { copyCommand } from '../detail/CommandLine';
import { runTest } from '../detail/test-run';
import { dialog } from '../state';
import { Menu, type MenuItem } from '../ui/Menu';
import { selectedTokens } from './selection';
import { backUpTokens, removeTokens, setPolicyOf, testTokens } from './selection-actions';

export interface Point {
  x: number;
  y: number;
}

const EDGE_GAP = 4;

function itemsForOne(token: TokenView): MenuItem[] {
  const opener = (kind: 'lend' | 'rename' | 'reconnect' | 'revoke') => () => dialog.set({ kind, token });
  const uses = [
    { label: 'Copy access token', run: () => void copyToken(token) },
    { label: 'Copy ztm command', run: () => copyCommand(token) },
    { label: 'Lend…', run: opener('lend') },
    { label: 'Test', run: () => void runTest(token.id) },
  ];
  const isUsable = token.health !== 'dead';
  return [
    ...(isUsable ? uses : []),
    { label: 'Rename…', apart: isUsable, run: opener('rename') },
    { label: 'Reconnect…', run: opener('reconnect') },
    { label: 'Back up…', run: () => backUpTokens([token]) },
    { label: 'Remove…', apart: true, run: () => removeTokens([token]) },
    { label: 'Revoke…', run: opener('revoke') },
  ];
}

function itemsForSeveral(tokens: TokenView[]): MenuItem[] {
  const these = plural(tokens.length, 'token');
  return [
    { label: `Test ${these}`, run: () => testTokens(tokens) },
    { label: `Back up ${these}…`, run: () => backUpTokens(tokens) },
    ...POLICIES.map((policy, position) => ({
      label: `Other programs: ${POLICY_LABELS[policy]}`,
      apart: position === 0,
      run: () => void setPolicyOf(tokens, policy),
    })),
    { label: `Remove ${these}…`, apart: true, run: () => removeTokens(tokens) },
  ];
}

export function ContextMenu({ at, onClose }: { at: Point; onClose: () => void }) {
  const menuRef = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const menu = menuRef.current;
    if (!menu) return;
    menu.showPopover();
    menu.style.left = `${Math.max(0, Math.min(at.x, innerWidth - menu.offsetWidth - EDGE_GAP))}px`;
    menu.style.top = `${Math.max(0, Math.min(at.y, innerHeight - menu.offsetHeight - EDGE_GAP))}px`;
  }, [at]);

  const tokens = selectedTokens();
  const [only, ...others] = tokens;
  return (
    <Menu
      menuRef={menuRef}
      class="menu at-pointer"
      label="Selected tokens"
      items={only && others.length === 0 ? itemsForOne(only) : itemsForSeveral(tokens)}
      onToggle={(event) => event.newState === 'closed' && onClose()}
    />
  );
}
