// What the forms that ask Zoho for a grant have in common.
import { Sparkles } from 'lucide-preact';
import type { Added, DemoCredentials, Input } from '../../core/contracts/ipc';
import { AppError, hasCode } from '../../core/errors';
import type { TokenView } from '../../core/tokens';
import { attempt, caution, say } from '../actions';
import { call } from '../api';
import { testRun } from '../detail/test-run';
import { appState, closeDialog, dialog, showToken, toast, type OpenDialog } from '../state';
import { Button } from '../ui/Button';
import { CheckField } from '../ui/fields';
import { setField } from './ClientFields';
import { BrowserStatus } from './SignInWait';

const FIELD_AT_FAULT: Record<string, string> = {
  invalid_code: 'code',
  invalid_client: 'region',
  invalid_client_secret: 'clientSecret',
  invalid_scope: 'scopes',
};

/** `done` completes a sentence that starts with the token's name. One that is unnamed is about to get another. */
export function tellOutcome(
  { name, health, renewal, old }: Added,
  done: string,
  { tell = say, isUnnamed = false } = {},
): void {
  const subject = isUnnamed ? 'The token' : `“${name}”`;
  if (old?.problem)
    toast.set({ text: `${subject} ${done}, but its old refresh token was not revoked`, problem: old.problem });
  else if (health === 'unverified')
    caution(`${subject} was saved as unverified, because Zoho gave no answer about it.`);
  else if (renewal === 'none')
    caution(`${subject} was saved, but Zoho sent no refresh token, so it cannot be refreshed.`);
  else tell(`${subject} ${done}.${old ? ' Its old refresh token was revoked.' : ''}`);
}

interface Granting {
  form: HTMLFormElement;
  granting: Promise<Added>;
  /** Called once Zoho has given the grant, so that what was typed is spent. */
  onSent: () => void;
  tell: (token: Added) => void;
  reopenAs?: OpenDialog;
}

/** Closes the form and says what came of it, or fails with the field at fault. */
export async function finishGrant({ form, granting, onSent, tell, reopenAs }: Granting): Promise<void> {
  // A canceled sign-in may still finish, when another dialog is open.
  const close = () => (form.isConnected ? closeDialog() : undefined);
  try {
    const token = await granting;
    onSent();
    testRun.set(null);
    if (token.replaces && form.isConnected) return dialog.set({ kind: 'compare', newId: token.id, form: reopenAs });
    close();
    showToken(token.id);
    if (!token.replaces) tell(token);
  } catch (error) {
    // The code is spent, so the form has nothing more to offer; the banner behind it does.
    if (hasCode(error, 'tokens_held')) {
      onSent();
      return close();
    }
    // The lock has a notice of its own.
    if (hasCode(error, 'cancelled') || (hasCode(error, 'locked') && appState.value.locked)) return;
    if (!(error instanceof AppError)) throw error;
    if (!form.isConnected) toast.set({ text: 'The sign-in did not finish', problem: error.problem });
    throw new AppError(error.code, { field: FIELD_AT_FAULT[error.code], ...error.problem });
  }
}

/** Goes beside the form's buttons. */
export function FormStatus({ isInBrowser, wasRestored }: { isInBrowser: boolean; wasRestored: boolean }) {
  return (
    <span class="muted" role="status">
      {isInBrowser ? <BrowserStatus /> : wasRestored && 'What you typed before was kept. Cancel discards it.'}
    </span>
  );
}

/** The demo has no console to get a code from. */
export function DemoValues({
  onFill,
  ...request
}: Input<'demoCredentials'> & { onFill?: (made: DemoCredentials) => void }) {
  if (appState.value.mode !== 'demo') return null;
  async function fill() {
    const made = await call('demoCredentials', request);
    for (const [field, value] of Object.entries(made)) if (field !== 'scopes') setField(field, value);
    onFill?.(made);
  }
  return (
    <Button look="link" icon={Sparkles} onClick={() => void attempt(fill())}>
      Fill in demo values
    </Button>
  );
}

export function RevokeOldField({ token: { renewal, health } }: { token: TokenView }) {
  if (renewal !== 'refresh-token' || health === 'dead') return null;
  return (
    <CheckField
      name="revokeOld"
      label="Revoke the old refresh token"
      hint="Only once the new one has taken its place. Otherwise the old one keeps working wherever else it is used."
    />
  );
}
