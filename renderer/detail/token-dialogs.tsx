// The small dialogs that change or end one token.
import { hasNotEnded, LOANS_NAMED } from '../../core/loans';
import { usesClient, type TokenView } from '../../core/tokens';
import { listSome, plural } from '../../core/text/clean';
import { DATA_CENTERS, type Region } from '../../core/zoho/regions';
import { say } from '../actions';
import { RegionFinder } from '../add/RegionFinder';
import { call, useTask } from '../api';
import { appState, closeDialog, dialog } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { ZohoLink } from '../ui/ZohoLink';

type Props = { token: TokenView };

/** The props of a dialog that makes one change, then closes and says so. */
function useChange(label: string, done: string, change: (form: HTMLFormElement) => Promise<void>, look?: 'danger') {
  const task = useTask();
  const run = (form: HTMLFormElement) =>
    task.run(async () => {
      await change(form);
      closeDialog();
      say(done);
    });
  return { task, onClose: closeDialog, submit: { label, look, run } };
}

export function RenameDialog({ token: { id, name } }: Props) {
  const change = useChange('Save', 'Renamed.', (form) => call('rename', { id, name: fieldValue(form, 'name') }));
  return (
    <Dialog title="Rename token" {...change}>
      <TextField label="Name" name="name" initial={name} hint="Scripts that use the old name will need the new one." />
    </Dialog>
  );
}

export function ClientSecretDialog({ token: { id, region } }: Props) {
  const change = useChange('Save', 'Client secret updated.', (form) =>
    call('updateClientSecret', { id, clientSecret: fieldValue(form, 'clientSecret') }),
  );
  return (
    <Dialog title="Update client secret" {...change}>
      <TextField
        label="Client secret"
        name="clientSecret"
        kind="secret"
        hint={`It is checked with one refresh, then used for all of this client’s tokens in ${DATA_CENTERS[region].place}.`}
      />
    </Dialog>
  );
}

export function MoveDialog({ token: { id, clientId } }: Props) {
  const task = useTask();
  const move = (region: Region, form: HTMLFormElement) =>
    task.run(async () => {
      await call('moveToRegion', { id, region, clientSecret: fieldValue(form, 'clientSecret') });
      closeDialog();
      say(`Zoho accepted it in ${DATA_CENTERS[region].place}.`);
    });
  const secretField = (region: Region) => (
    <TextField
      label={`Client secret for ${DATA_CENTERS[region].place}`}
      name="clientSecret"
      kind="secret"
      hint={
        appState.value.clients.some((saved) => usesClient({ region, clientId }, saved))
          ? 'Leave it empty to use the one that is saved for that data center.'
          : 'Leave it empty to send the secret that came with this token. A secret that has worked in another data center is not sent.'
      }
    />
  );
  return (
    <RegionFinder clientId={clientId ?? ''} task={task} onPick={move} onClose={closeDialog} fieldsFor={secretField} />
  );
}

export function LoansEnded({ tokens }: { tokens: TokenView[] }) {
  const ids = new Set(tokens.map(({ id }) => id));
  const loans = useStore(appState).loans.filter((loan) => ids.has(loan.tokenId) && hasNotEnded(loan));
  if (loans.length === 0) return null;
  const tools = loans.map(({ borrower }) => borrower);
  return (
    <p>
      <strong>This ends {plural(loans.length, 'loan')}:</strong> {listSome(tools, LOANS_NAMED)}.
    </p>
  );
}

export function RevokeDialog({ token }: Props) {
  const change = useChange('Revoke', `“${token.name}” was revoked.`, () => call('revoke', { id: token.id }), 'danger');
  const remedy = change.task.problem?.code === 'revoke_refused' && (
    <Button onClick={() => dialog.set({ kind: 'remove', token })}>Remove instead</Button>
  );
  return (
    <Dialog
      title={`Revoke “${token.name}”?`}
      {...change}
      remedy={remedy}
      aside={<ZohoLink page="connectedApps" region={token.region} />}
    >
      <p>
        Zoho ({DATA_CENTERS[token.region].accounts}) will stop accepting this token, and{' '}
        <strong>every tool that uses it will stop working</strong>. This cannot be undone.
      </p>
      <LoansEnded tokens={[token]} />
      {token.renewal === 'client-credentials' && (
        <p>The client ID and secret can still get new tokens until you change the secret in the API console.</p>
      )}
    </Dialog>
  );
}

export function RemoveDialog({ token }: Props) {
  const change = useChange(
    'Remove',
    `“${token.name}” was removed from this computer.`,
    () => call('remove', { id: token.id }),
    'danger',
  );
  return (
    <Dialog
      title={`Remove “${token.name}”?`}
      {...change}
      aside={<ZohoLink page="connectedApps" region={token.region} />}
    >
      <p>
        This deletes the token from this computer’s keychain.{' '}
        {token.health === 'dead' ? (
          'Zoho has already stopped accepting it.'
        ) : (
          <>
            <strong>It still works at Zoho</strong> for anyone who has a copy. To end it there, use Revoke.
          </>
        )}
      </p>
      <LoansEnded tokens={[token]} />
    </Dialog>
  );
}
