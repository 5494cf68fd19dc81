import { AppError, type ErrorCode } from '../../../core/errors';
import type { ApprovalAnswer, Prompt } from '../../../core/policies';
import { LIMITS } from '../../../core/limits';
import type { Clock } from '../../clock';
import type { Caller } from './caller';

const ANSWER_MS = 60_000;
const TEN_MINUTES_MS = 10 * 60_000;

type Asked = Pick<Prompt, 'action' | 'explanation' | 'call' | 'caller'>;

interface Question {
  prompt: Omit<Prompt, 'requests'>;
  grantId: string;
  /** What Allow for 10 minutes would cover. */
  coverage: string;
  waiters: Set<(refusal: AppError | null) => void>;
  cancelTimer: () => void;
}

/** Asks the user about tokens under Ask first, and remembers a yes that was given for ten minutes. */
export class Approvals {
  private show: () => boolean = () => false;
  private readonly questions = new Map<string, Question>();
  /** By coverage. `until` is in steady time, so that setting the clock back extends nothing. */
  private readonly allowed = new Map<string, { tokenId: string; until: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  /** `show` brings the prompts into view, and returns false if there is no screen to show them on. */
  showPromptsWith(show: () => boolean): void {
    this.show = show;
  }

  get prompts(): Prompt[] {
    return [...this.questions.values()].map(({ prompt, waiters }) => ({ ...prompt, requests: waiters.size }));
  }

  /** Resolves if the user allows it. Only the same `request` shares a prompt, since the prompt shows just that one. */
  async ask(
    token: { id: string; grantId: string },
    asked: Asked,
    request: string | undefined,
    program: NonNullable<Caller['program']>,
  ): Promise<void> {
    // A yes to using a token is no yes to revoking or lending it, nor to the grant that a Reconnect puts in its place.
    const coverage = JSON.stringify([token.grantId, asked.action === 'revoke', asked.explanation, asked.caller]);
    if ((this.allowed.get(coverage)?.until ?? 0) > this.clock.steady()) return;
    const key = JSON.stringify([coverage, request]);
    const question = this.questions.get(key) ?? this.pose(key, coverage, token, asked);
    program.sayWaiting();
    await new Promise<void>((resolve, reject) => {
      const settle = (refusal: AppError | null) => (refusal ? reject(refusal) : resolve());
      question.waiters.add(settle);
      program.whenGone(() => {
        if (this.questions.get(key) !== question) return;
        question.waiters.delete(settle);
        settle(new AppError('cancelled'));
        if (question.waiters.size === 0) this.close(key, null);
        this.onChange();
      });
      this.onChange();
    });
  }

  /** An answer to a prompt that has gone changes nothing. */
  answer(promptId: string, answer: ApprovalAnswer): void {
    const found = [...this.questions].find(([, { prompt }]) => prompt.id === promptId);
    if (!found) return;
    const [key, { prompt, coverage }] = found;
    if (answer === 'once') return this.close(key, null);
    if (answer === 'ten-minutes')
      this.allowed.set(coverage, { tokenId: prompt.tokenId, until: this.clock.steady() + TEN_MINUTES_MS });
    // Deny also answers the program's other calls of the kind, so that a loop does not bring a prompt for each.
    this.closeWhere((question) => question.coverage === coverage, answer === 'deny' ? new AppError('denied') : null);
  }

  /** Ends every yes and every question, or those of one token. */
  lapse(refusal: ErrorCode, tokenId?: string): void {
    const isAffected = (about: { tokenId: string }) => tokenId === undefined || about.tokenId === tokenId;
    for (const [coverage, yes] of this.allowed) if (isAffected(yes)) this.allowed.delete(coverage);
    this.closeWhere(({ prompt }) => isAffected(prompt), new AppError(refusal));
  }

  /** A question about a token's earlier grant must not hand out its new one. */
  lapseEarlierGrants({ id, grantId }: { id: string; grantId: string }): void {
    if (this.questions.size === 0) return;
    const refusal = new AppError('cancelled', { message: 'The token was reconnected meanwhile.', next: 'Ask again.' });
    this.closeWhere((question) => question.prompt.tokenId === id && question.grantId !== grantId, refusal);
  }

  private pose(key: string, coverage: string, token: { id: string; grantId: string }, asked: Asked): Question {
    const waiting = new Set([...this.questions.values()].map((question) => question.coverage));
    if (!waiting.has(coverage) && waiting.size >= LIMITS.prompts)
      throw new AppError('limit', {
        message: `${LIMITS.prompts} approvals are waiting already, which is the limit.`,
        next: 'Answer them in the window, then try again.',
      });
    if (!this.show()) throw new AppError('no_screen');
    const question: Question = {
      prompt: { ...asked, id: crypto.randomUUID(), tokenId: token.id, expiresAt: this.clock.now() + ANSWER_MS },
      grantId: token.grantId,
      coverage,
      waiters: new Set(),
      cancelTimer: this.clock.after(ANSWER_MS, () => this.close(key, new AppError('approval_timeout'))),
    };
    this.questions.set(key, question);
    return question;
  }

  private closeWhere(matches: (question: Question) => boolean, refusal: AppError | null): void {
    for (const [key, question] of this.questions) if (matches(question)) this.close(key, refusal);
  }

  private close(key: string, refusal: AppError | null): void {
    const question = this.questions.get(key);
    if (!question) return;
    this.questions.delete(key);
    question.cancelTimer();
    for (const settle of question.waiters) settle(refusal);
    this.onChange();
  }
}
