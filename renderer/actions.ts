// What can be done to a token from more than one place, and how its outcome is told.
import { toProblem } from '../core/errors';
import { FORMAT_LABELS, type Format } from '../core/output/formats';
import { organizationLabel, testEnvironmentOf, type TokenView } from '../core/tokens';
import { duration } from '../core/text/time';
import { call } from './api';
import { appState, dialog, toast } from './state';

/** Only for what has been checked, since it comes with a green tick. */
export const say = (text: string) => toast.set({ text });
export const caution = (text: string) => toast.set({ text, isCaution: true });

/** For actions with no form of their own to show a failure in. */
export function attempt(work: Promise<unknown>, failure = 'That did not work'): Promise<void> {
  return work.then(
    () => {},
    (error: unknown) => toast.set({ text: failure, problem: toProblem(error) }),
  );
}

export function sayCopied(what: string, whose = ''): void {
  const seconds = appState.value.preferences.clipboardSeconds;
  say(
    `${what} copied${whose && ` for ${whose}`}.${seconds > 0 ? ` The clipboard clears in ${duration(seconds)}.` : ''}`,
  );
}

export function copyToken(token: TokenView, format: Format = 'token'): Promise<void> {
  const about = [organizationLabel(token), testEnvironmentOf(token)].filter(Boolean).join(', ');
  const copying = call('copyToken', { id: token.id, format }).then(({ warning }) => {
    if (warning) toast.set({ text: 'Copied, but it expires in under 5 minutes', problem: warning });
    else
      sayCopied(
        format === 'token' ? 'Access token' : FORMAT_LABELS[format],
        `“${token.name}”${about && ` (${about})`}`,
      );
  });
  return attempt(copying, 'Nothing was copied');
}

export const refreshToken = ({ id }: TokenView) =>
  attempt(
    call('refresh', { id }).then(() => say('Refreshed.')),
    'Not refreshed',
  );

export const addScopes = (token: TokenView, scopes: string[] = []) =>
  dialog.set({ kind: 'add-scopes', token, scopes: scopes.join() });

export const copyScopes = (scopes: string[]) => copyPlain('Scopes', scopes.join());

export const copyPlain = (what: string, text: string) =>
  void attempt(call('copyPlain', { text }).then(() => say(`${what} copied.`)));

export const openManual = () => void attempt(call('openManual'));
