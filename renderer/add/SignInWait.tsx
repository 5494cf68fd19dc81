// What a sign-in shows while it waits. It does not belong to the form, since the window may be closed and opened meanwhile.
import { ArrowUpRight, Copy } from 'lucide-preact';
import { useState } from 'preact/hooks';
import { toProblem } from '../../core/errors';
import type { SignInView } from '../../core/tokens';
import { countdown } from '../../core/text/time';
import { DATA_CENTERS } from '../../core/zoho/regions';
import { attempt } from '../actions';
import { call, useTask } from '../api';
import { appState } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { Callout, ProblemBox } from '../ui/Callout';
import { useNow } from '../ui/clock';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { ZohoLink } from '../ui/ZohoLink';

export const cancelSignIn = () => void attempt(call('cancelSignIn'));

function SecretQuestion({ region, typedFor, refused }: NonNullable<SignInView['question']>) {
  const task = useTask();
  const { place } = DATA_CENTERS[region];
  const answer = (clientSecret: string | null) => task.run(() => call('answerSignIn', { clientSecret }));
  return (
    <Dialog
      title={`Client secret for ${place}`}
      task={task}
      onClose={cancelSignIn}
      submit={{ label: 'Continue', run: (form) => answer(fieldValue(form, 'regionSecret')) }}
      aside={region !== typedFor && !refused && <Button onClick={() => answer(null)}>Use the same secret</Button>}
    >
      {refused ? (
        <Callout tone="bad" title={`Zoho in ${place} refused the secret.`}>
          It is mistyped, or is another data center’s. The sign-in is still waiting.
        </Callout>
      ) : (
        <p>
          This sign-in goes through {place}. A client has a different secret in each data center, unless its owner chose
          one for all, so the one for {DATA_CENTERS[typedFor].place} was not sent there.
        </p>
      )}
      <TextField
        label="Secret"
        name="regionSecret"
        kind="secret"
        aside={<ZohoLink page="console" region={typedFor} />}
        hint="The secret for each data center is in the client’s Settings tab."
      />
    </Dialog>
  );
}

function DeviceCode({
  userCode,
  url,
  canOpen,
  expiresAt,
  isSecond,
}: NonNullable<SignInView['device']> & { isSecond: boolean }) {
  // Opening the page may not return until the browser is closed, so it does not hold the dialog.
  const opening = useTask();
  const copying = useTask();
  const [copied, setCopied] = useState(false);
  const left = Math.max(0, expiresAt - useNow(expiresAt));
  const copy = () => copying.run(() => call('copyPlain', { text: userCode }).then(() => setCopied(true)));
  return (
    <Dialog
      title="Enter this code at Zoho"
      onClose={cancelSignIn}
      closeLabel="Cancel"
      aside={<span class="muted figures">Waiting, {countdown(left)} left</span>}
      choices={
        canOpen && (
          <Button look="primary" icon={ArrowUpRight} onClick={() => opening.run(() => call('openSignInPage'))}>
            Open the page
          </Button>
        )
      }
    >
      {isSecond && <Callout tone="info" title="The first code has expired. Enter this one." />}
      <div class="user-code">
        <code>{userCode}</code>
        <Button icon={Copy} onClick={copy}>
          <span aria-live="polite">{copied ? 'Copied' : 'Copy code'}</span>
        </Button>
      </div>
      <p>
        On this or any other device, go to <code>{url}</code>, enter the code and accept. The token then arrives by
        itself.
      </p>
      {!canOpen && (
        <Callout tone="warn" title="That address is not on an accounts server of Zoho’s that the app knows." />
      )}
      <ProblemBox problem={opening.problem ?? copying.problem} />
    </Dialog>
  );
}

export function SignInWait() {
  const { device, question, isSecond = false } = useStore(appState).signIn ?? {};
  if (question) return <SecretQuestion key={question.number} {...question} />;
  return device ? <DeviceCode key={device.userCode} {...device} isSecond={isSecond} /> : null;
}

export function BrowserStatus() {
  const { isSecond, isInBrowser, seemsDeclined } = useStore(appState).signIn ?? {};
  const [note, setNote] = useState('');
  const waiting = isSecond
    ? 'The code has expired. Accept once more in the browser…'
    : 'Waiting for you to accept in the browser…';
  const showProblem = (error: unknown) => setNote(toProblem(error).message);
  const openAgain = () => void call('openSignInPage').catch(showProblem);
  const copyLink = () => void call('copySignInLink').then(() => setNote('Link copied.'), showProblem);
  return (
    <span class="cluster">
      {seemsDeclined ? 'Access seems to have been declined. You can still accept.' : waiting}
      {isInBrowser && (
        <>
          <Button look="link" onClick={openAgain}>
            Open again
          </Button>
          <Button look="link" onClick={copyLink}>
            Copy link
          </Button>
          {note}
        </>
      )}
    </span>
  );
}
