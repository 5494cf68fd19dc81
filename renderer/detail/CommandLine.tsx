import { Copy, SquareTerminal } from 'lucide-preact';
import { ztmCommand } from '../../core/output/ztm-command';
import type { TokenView } from '../../core/tokens';
import { attempt, copyPlain, say } from '../actions';
import { keepName } from '../add/just-added';
import { call } from '../api';
import { appState } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { localTime } from '../ui/clock';

export function copyCommand(token: TokenView): void {
  keepName();
  copyPlain('Command', ztmCommand(token, appState.value.platform));
}

function turnOn(): void {
  const turningOn = call('setPreferences', { commandLine: true });
  void attempt(turningOn.then(() => say('Command-line access is on. You can turn it off in Settings.')));
}

/** The third way to use a token, beside Copy and Lend. */
export function CommandLine({ token }: { token: TokenView }) {
  const { platform, preferences, programRefusedAt } = useStore(appState);
  if (token.health === 'dead') return null;
  return (
    <section class="command-line" aria-label="Command line">
      <SquareTerminal size={15} class="idle" aria-hidden="true" />
      <code>{ztmCommand(token, platform)}</code>
      <Button icon={Copy} label="Copy ztm command" onClick={() => copyCommand(token)} />
      {!preferences.commandLine && (
        <p class="hint" role="status">
          {programRefusedAt === null ? (
            'It needs command-line access, which lets any program that runs as you use your tokens.'
          ) : (
            <strong>A program was refused {localTime(programRefusedAt)}, because command-line access is off.</strong>
          )}{' '}
          <Button look="link" onClick={turnOn}>
            Turn on command-line access
          </Button>
        </p>
      )}
    </section>
  );
}
