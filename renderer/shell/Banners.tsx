import { FlaskConical } from 'lucide-preact';
import { useState } from 'preact/hooks';
import type { AppState } from '../../core/contracts/ipc';
import { PORT_TAKEN_NEXT, portTakenMessage } from '../../core/loans';
import type { Alerts, Mode } from '../../core/tokens';
import { attempt, say, sayCopied } from '../actions';
import { call } from '../api';
import { showToken, toast } from '../state';
import { Button } from '../ui/Button';
import { Callout, ProblemBox } from '../ui/Callout';

const MODES = {
  demo: ['Demo', 'These tokens are made up, Zoho is simulated, and nothing is kept.'],
  simulator: ['Simulator', 'Requests go to a simulator on this computer, not to Zoho.'],
};

export function ModeBanner({ mode }: { mode: Mode }) {
  if (mode === 'real') return null;
  const [title, text] = MODES[mode];
  return (
    <aside class="mode-banner" aria-label="Mode">
      <FlaskConical size={14} aria-hidden="true" />
      <strong>{title}</strong>
      <span>{text}</span>
    </aside>
  );
}

function UnsavedToken({ id, name, renewable }: Alerts['unsaved'][number]) {
  const [discarding, setDiscarding] = useState(false);
  const secret = renewable ? 'Refresh token' : 'Access token';
  async function save() {
    const token = await call('saveAgain', { id });
    showToken(token.id);
    if (token.old?.problem)
      toast.set({ text: 'Saved, but the old refresh token was not revoked', problem: token.old.problem });
    else say(`“${token.name}” is saved.`);
  }
  const actions = (
    <>
      <Button onClick={() => void attempt(save(), 'Still not saved')}>Save again</Button>
      <Button onClick={() => void attempt(call('copyUnsaved', { id }).then(() => sayCopied(secret)))}>
        Copy {secret.toLowerCase()}
      </Button>
      <Button
        look={discarding ? 'danger' : 'quiet'}
        onBlur={() => setDiscarding(false)}
        onClick={() => (discarding ? void attempt(call('discardUnsaved', { id })) : setDiscarding(true))}
      >
        {discarding ? 'Discard for good' : 'Discard'}
      </Button>
    </>
  );
  return (
    <Callout tone="bad" title={`“${name}” is not saved yet.`} actions={actions}>
      Zoho issued its tokens, but the keychain would not store them. They are held in memory until you quit.
    </Callout>
  );
}

export function AlertBanners({ app: { alerts, loans, isUpdateInstalled } }: { app: AppState }) {
  const { unsaved, disk, notice } = alerts;
  const takenUrls = new Set(loans.filter(({ state }) => state === 'port-taken').map(({ url }) => url));
  const [headline, details] = notice?.split(/(?<=\.) (.*)/s) ?? [];
  return (
    <div class="banners stack">
      {unsaved.map((token) => (
        <UnsavedToken key={token.id} {...token} />
      ))}
      <ProblemBox
        problem={disk}
        tone="warn"
        actions={<Button onClick={() => void attempt(call('retryStorage'))}>Write again</Button>}
      />
      {[...takenUrls].map((url) => (
        <Callout key={url} tone="warn" title={portTakenMessage(url)}>
          {PORT_TAKEN_NEXT}
        </Callout>
      ))}
      {isUpdateInstalled && (
        <Callout
          tone="info"
          title="The app has been updated."
          actions={<Button onClick={() => void attempt(call('restartToUpdate'))}>Restart now</Button>}
        >
          This version keeps working until you restart.
        </Callout>
      )}
      {notice && (
        <Callout
          tone="info"
          title={headline}
          actions={<Button onClick={() => void attempt(call('dismissNotice'))}>Dismiss</Button>}
        >
          {details}
        </Callout>
      )}
    </div>
  );
}
