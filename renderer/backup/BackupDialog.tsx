import { useState } from 'preact/hooks';
import { reconnectingNote } from '../../core/backup';
import { AppError } from '../../core/errors';
import { organizationLabel, type TokenView } from '../../core/tokens';
import { plural } from '../../core/text/clean';
import { say } from '../actions';
import { call, useTask } from '../api';
import { closeDialog, index } from '../state';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';

export function BackupDialog({ preselected }: { preselected?: TokenView[] }) {
  const task = useTask();
  const [tokens] = useState(() => index.search(''));
  const everyId = () => new Set(tokens.map(({ id }) => id));
  const [chosen, setChosen] = useState(() => new Set((preselected ?? tokens).map(({ id }) => id)));
  const allChosen = chosen.size === tokens.length;

  function toggle(id: string) {
    const next = new Set(chosen);
    if (!next.delete(id)) next.add(id);
    setChosen(next);
  }

  async function save(form: HTMLFormElement) {
    const passphrase = fieldValue(form, 'passphrase');
    if (chosen.size === 0)
      throw new AppError('invalid_input', { message: 'No token is chosen.', next: 'Choose at least one.' });
    if (passphrase !== fieldValue(form, 'repeated'))
      throw new AppError('invalid_input', {
        field: 'repeated',
        message: 'The two passphrases differ.',
        next: 'Type them again.',
      });
    const path = await call('backUp', { ids: [...chosen], passphrase });
    if (!path) return;
    closeDialog();
    const saved = `${plural(chosen.size, 'token')} backed up to ${path}.`;
    const dead = index.all.filter(({ id, health }) => chosen.has(id) && health === 'dead').length;
    say(dead > 0 ? `${saved} ${reconnectingNote(dead)}` : saved);
  }

  return (
    <Dialog
      title="Back up tokens"
      task={task}
      onClose={closeDialog}
      initialField="passphrase"
      submit={{ label: 'Back up…', run: (form) => task.run(() => save(form)) }}
    >
      <div class="cluster">
        <span class="grow muted">
          {chosen.size} of {plural(tokens.length, 'token')}, with their clients and settings
        </span>
        <Button look="link" onClick={() => setChosen(allChosen ? new Set() : everyId())}>
          {allChosen ? 'Choose none' : 'Choose all'}
        </Button>
      </div>
      <fieldset class="choices scrolling" aria-label="Tokens to back up">
        {tokens.map((token) => (
          <label key={token.id}>
            <input type="checkbox" checked={chosen.has(token.id)} onChange={() => toggle(token.id)} />
            <span>
              {token.name} <span class="muted">{organizationLabel(token)}</span>
            </span>
          </label>
        ))}
      </fieldset>
      <p class="hint">
        The backup leaves out loans, activity, the app’s preferences, and saved clients that no chosen token uses.
      </p>
      <TextField
        label="Passphrase"
        name="passphrase"
        kind="passphrase"
        hint="Nobody can open the backup without it, and it cannot be reset."
      />
      <TextField label="Repeat passphrase" name="repeated" kind="passphrase" />
    </Dialog>
  );
}
