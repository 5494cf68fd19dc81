import { Copy, SquareTerminal } from 'lucide-preact';
import { ztmCommand } from '../../core/output/ztm-command';
import { productsOf } from '../../core/products/of-token';
import { productsLackingOrganization } from '../../core/token-checks';
import type { TokenView } from '../../core/tokens';
import { copyPlain } from '../actions';
import { keepName } from '../add/just-added';
import { appState } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';
import { CommandLineOffer } from './CommandLineOffer';

export function copyCommand(token: TokenView): void {
  keepName();
  copyPlain('Command', ztmCommand(token, appState.value.platform));
}

/** The third way to use a token, beside Copy and Lend. */
export function CommandLine({ token }: { token: TokenView }) {
  const { platform, preferences, programRefusedAt } = useStore(appState);
  // Until its organization is chosen the command would fail, and the token may still take that organization's name.
  const needsOrganization = productsLackingOrganization(token).includes(productsOf(token)[0]?.id ?? '');
  if (token.health === 'dead' || needsOrganization) return null;
  return (
    <section class="command-line" aria-label="Command line">
      <SquareTerminal size={15} class="idle" aria-hidden="true" />
      <code>{ztmCommand(token, platform)}</code>
      <Button icon={Copy} label="Copy ztm command" onClick={() => copyCommand(token)} />
      {!preferences.commandLine && (
        <p class="hint" role="status">
          {programRefusedAt !== null && <strong>A program was refused {localTime(programRefusedAt)}. </strong>}
          <CommandLineOffer />
        </p>
      )}
    </section>
  );
}
