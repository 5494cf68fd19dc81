import type { TokenView } from '../../core/tokens';
import type { GrantDecision } from '../../core/new-grant';
import { caution, say } from '../actions';
import { call, useTask } from '../api';
import { closeDialog, dialog, index, matches, showToken, type OpenDialog } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { tellOutcome } from './grant-form';

/** The token that a new grant waits to replace, if it is still there. */
const oldTokenOf = (fresh: TokenView | undefined) => (fresh?.replaces ? index.find(fresh.replaces.tokenId) : undefined);

/** On the pages of both tokens, until the user decides. */
export function DecisionNotice({ token }: { token: TokenView }) {
  useStore(matches);
  const fresh = token.replaces ? token : index.all.find(({ replaces }) => replaces?.tokenId === token.id);
  const old = oldTokenOf(fresh);
  if (!fresh || !old) return null;
  return (
    <Callout
      tone="warn"
      title={`“${fresh.name}” waits for your decision, and has not replaced “${old.name}”.`}
      actions={<Button onClick={() => dialog.set({ kind: 'compare', newId: fresh.id })}>Compare and decide</Button>}
    />
  );
}

/** `form` is the dialog that brought the new grant, to go back to. */
export function CompareDialog({ newId, form }: { newId: string; form?: OpenDialog }) {
  const task = useTask();
  const fresh = index.find(newId);
  const old = oldTokenOf(fresh);
  if (!fresh?.replaces || !old) return null;
  const { differences, revokeOld } = fresh.replaces;

  const decide = (decision: GrantDecision) =>
    task.run(async () => {
      const token = await call('decideOnNewGrant', { id: newId, decision });
      showToken(token.id);
      if (decision === 'discard') return dialog.set(form ?? { kind: 'reconnect', token });
      closeDialog();
      if (decision === 'keep-both') return say(`Both are kept. The new grant is “${token.name}”.`);
      tellOutcome(token, 'has the new grant, with the differences that you accepted', { tell: caution });
    });

  return (
    <Dialog
      title={`The new grant ${differences.length > 0 ? 'does not match' : 'has not yet replaced'} “${old.name}”`}
      size="wide"
      task={task}
      onClose={closeDialog}
      closeLabel="Decide later"
      choices={
        <>
          <Button onClick={() => decide('replace')}>Replace anyway</Button>
          <Button onClick={() => decide('keep-both')}>Keep both</Button>
          <Button look="primary" onClick={() => decide('discard')}>
            Try another code
          </Button>
        </>
      }
    >
      <p>Nothing has been replaced or revoked. The new grant is saved as “{fresh.name}” until you decide.</p>
      <table class="comparison" hidden={differences.length === 0}>
        <thead>
          <tr>
            <td />
            <th scope="col">Now</th>
            <th scope="col">New grant</th>
          </tr>
        </thead>
        <tbody>
          {differences.map(({ subject, before, after }) => (
            <tr key={subject}>
              <th scope="row">{subject}</th>
              <td>{before}</td>
              <td class="warn">{after}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        <strong>Replace anyway</strong> gives the new grant to every script and loan that uses “{old.name}”
        {revokeOld && ', and revokes the old refresh token'}. <strong>Try another code</strong> removes the new grant
        from this computer.
      </p>
    </Dialog>
  );
}
