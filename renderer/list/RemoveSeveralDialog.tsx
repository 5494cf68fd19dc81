import { AppError } from '../../core/errors';
import { listSome, plural } from '../../core/text/clean';
import type { TokenView } from '../../core/tokens';
import { say } from '../actions';
import { call, useTask } from '../api';
import { LoansEnded } from '../detail/token-dialogs';
import { closeDialog, index } from '../state';
import { Dialog } from '../ui/Dialog';
import { changeEach, namesOf } from './selection-actions';

const NAMES_SHOWN = 40;

export function RemoveSeveralDialog({ tokens }: { tokens: TokenView[] }) {
  const task = useTask();
  const names = tokens.map(({ name }) => name);

  async function removeAll() {
    // After a failure, a second try is for those that are left.
    const left = tokens.filter(({ id }) => index.find(id));
    const failures = await changeEach(left, ({ id }) => call('remove', { id }));
    const [first] = failures;
    if (first) {
      const removed = `${tokens.length - failures.length} of ${tokens.length} were removed, but not ${namesOf(failures)}.`;
      throw new AppError(first.problem.code, { ...first.problem, message: `${removed} ${first.problem.message}` });
    }
    closeDialog();
    say(`${plural(tokens.length, 'token')} were removed from this computer.`);
  }

  return (
    <Dialog
      title={`Remove ${plural(tokens.length, 'token')}?`}
      task={task}
      onClose={closeDialog}
      submit={{ label: 'Remove', look: 'danger', run: () => task.run(removeAll) }}
    >
      <p class="muted">{listSome(names, NAMES_SHOWN)}</p>
      <p>
        This deletes them from this computer’s keychain.{' '}
        {tokens.every(({ health }) => health === 'dead') ? (
          'Zoho has already stopped accepting them.'
        ) : (
          <>
            <strong>They still work at Zoho</strong> for anyone who has a copy. To end one there, use Revoke.
          </>
        )}
      </p>
      <LoansEnded tokens={tokens} />
    </Dialog>
  );
}
