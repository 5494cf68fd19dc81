import { useEffect, useState } from 'preact/hooks';
import { USES, type ApprovalAnswer, type Prompt } from '../../core/policies';
import { organizationLabel, testEnvironmentOf } from '../../core/tokens';
import { countdown } from '../../core/text/time';
import { attempt } from '../actions';
import { call } from '../api';
import { appState, index } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { useNow } from '../ui/clock';
import { Dialog } from '../ui/Dialog';
import { Fact } from '../ui/Fact';

/** So that a click meant for what was there before cannot allow. */
const ARM_MS = 600;

const VERBS: Partial<Record<Prompt['action'], string>> = { revoke: 'revoke', lend: 'borrow' };

// The prompt comes up unbidden, perhaps while Enter is being pressed for something else. Space still works.
function ignoreEnter(event: KeyboardEvent) {
  if (event.key === 'Enter') event.preventDefault();
}

function Question({ prompt, others }: { prompt: Prompt; others: number }) {
  const { id, tokenId, action, explanation, call: apiCall, caller, requests, expiresAt } = prompt;
  const token = index.all.find((candidate) => candidate.id === tokenId);
  const now = useNow(expiresAt);
  const [armed, setArmed] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setArmed(true), ARM_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!token) return null;

  const reply = (answer: ApprovalAnswer) => () => void attempt(call('answerPrompt', { id, answer }));
  const allowing = { disabled: !armed, onKeyDown: ignoreEnter };
  const testEnvironment = testEnvironmentOf(token);
  return (
    <Dialog
      title={`A program asks to ${VERBS[action] ?? 'use'} “${token.name}”`}
      onClose={reply('deny')}
      closeLabel="Deny"
      choices={
        <>
          <Button {...allowing} onClick={reply('ten-minutes')}>
            Allow for 10 minutes
          </Button>
          <Button {...allowing} look={action === 'revoke' ? 'danger' : 'plain'} onClick={reply('once')}>
            Allow once
          </Button>
        </>
      }
    >
      <dl class="facts">
        <Fact term="Program">
          <code>{caller}</code> {requests > 1 && <span class="tag">{requests} requests</span>}
        </Fact>
        <Fact term="Action">{USES[action]}</Fact>
        {apiCall && (
          <Fact term="Call">
            <code>{apiCall}</code>
          </Fact>
        )}
        {explanation && (
          <Fact term={apiCall ? 'Allow for 10 minutes covers' : 'Limits'}>
            {apiCall ? `${explanation}, to any path` : explanation}
          </Fact>
        )}
        <Fact term="Organization">
          {organizationLabel(token) || <span class="muted">Not known</span>}{' '}
          {testEnvironment && <span class="tag warn">{testEnvironment}</span>}
        </Fact>
      </dl>
      <p class="hint">
        Any program can claim any name. If you do not answer, this is refused in{' '}
        <span class="figures">{countdown(expiresAt - now)}</span>.{others > 0 && ` ${others} more waiting.`}
      </p>
    </Dialog>
  );
}

export function ApprovalPrompt() {
  const [prompt, ...others] = useStore(appState).prompts;
  return prompt ? <Question key={prompt.id} prompt={prompt} others={others.length} /> : null;
}
