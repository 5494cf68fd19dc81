import { attempt, say } from '../actions';
import { call } from '../api';
import { Button } from '../ui/Button';

function turnOn(): void {
  const turningOn = call('setPreferences', { commandLine: true });
  void attempt(turningOn.then(() => say('Command-line access is on. You can turn it off in Settings.')));
}

/** Says what command-line access opens, before the button that turns it on. */
export const CommandLineOffer = () => (
  <>
    Command-line access is off. With it on, any program that you run can use your tokens.{' '}
    <Button look="link" onClick={turnOn}>
      Turn on command-line access
    </Button>
  </>
);
