import { AppError, type ErrorCode } from '../../../core/errors';
import type { ApprovalAnswer, Prompt } from '../../../core/guard';
import { LIMITS } from '../../../core/limits';
import type { Clock } from '../clock';
import type { Caller } from './caller';

const ANSWER_MS = 60_000;
const STANDING_MS = 10 * 60_000;

interface Question extends Omit<Prompt, 'requests'> {
  waiters: Set<(refusal: ErrorCode | null) => void>;
  cancelTimer: () => void;
}

/** Asks the user about tokens under Ask first, and remembers a yes that was given for ten minutes. */
export class Approvals {
  /** Brings the prompts into view. False if there is no screen to show them on. */
  show: () => boolean = () => false;
  private readonly questions = new Map<string, Question>();
  /** Until when, in steady time, so that setting the clock back extends nothing. */
  private readonly standing = new Map<string, { tokenId: string; until: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly onChange: () => void,
  ) {}

  get prompts(): Prompt[] {
    return [...this.questions.values()].map(({ waiters, cancelTimer: _cancel, ...prompt }) => ({
      ...prompt,
      requests: waiters.size,
    }));
  }

  /** Resolves if the user allows it. */
  async ask(
    { id: tokenId, grantId }: { id: string; grantId: string },
    asked: Pick<Prompt, 'action' | 'terms' | 'caller'>,
    program: NonNullable<Caller['program']>,
  ): Promise<void> {
    // A yes to using a token is no yes to revoking or lending it, nor to the grant that a Reconnect puts in its place.
    const key = JSON.stringify([grantId, asked.action === 'revoke', asked.terms, asked.caller]);
    if ((this.standing.get(key)?.until ?? 0) > this.clock.steady()) return;
    const question = this.questions.get(key) ?? this.pose(key, { tokenId, ...asked });
    program.sayWaiting();
    await new Promise<void>((resolve, reject) => {
      const settle = (refusal: ErrorCode | null) => (refusal ? reject(new AppError(refusal)) : resolve());
      question.waiters.add(settle);
      program.whenGone(() => {
        if (this.questions.get(key) !== question) return;
        question.waiters.delete(settle);
        settle('cancelled');
        if (question.waiters.size === 0) this.close(key, 'cancelled');
        this.onChange();
      });
      this.onChange();
    });
  }

  /** An answer to a prompt that has gone changes nothing. */
  answer(promptId: string, answer: ApprovalAnswer): void {
    for (const [key, { id, tokenId }] of this.questions) {
      if (id !== promptId) continue;
      if (answer === 'ten-minutes') this.standing.set(key, { tokenId, until: this.clock.steady() + STANDING_MS });
      this.close(key, answer === 'deny' ? 'denied' : null);
    }
  }

  /** Ends every yes and every question, or those of one token. */
  lapse(refusal: ErrorCode, tokenId?: string): void {
    const affected = (about: { tokenId: string }) => tokenId === undefined || about.tokenId === tokenId;
    for (const [key, yes] of this.standing) if (affected(yes)) this.standing.delete(key);
    for (const [key, question] of this.questions) if (affected(question)) this.close(key, refusal);
  }

  private pose(key: string, about: Pick<Prompt, 'tokenId' | 'action' | 'terms' | 'caller'>): Question {
    if (this.questions.size >= LIMITS.prompts)
      throw new AppError('limit', {
        message: `${LIMITS.prompts} approvals are waiting already, which is the limit.`,
        next: 'Answer them in the window, then try again.',
      });
    if (!this.show()) throw new AppError('no_screen');
    const question: Question = {
      ...about,
      id: crypto.randomUUID(),
      expiresAt: this.clock.now() + ANSWER_MS,
      waiters: new Set(),
      cancelTimer: this.clock.after(ANSWER_MS, () => this.close(key, 'approval_timeout')),
    };
    this.questions.set(key, question);
    return question;
  }

  private close(key: string, refusal: ErrorCode | null): void {
    const question = this.questions.get(key);
    if (!question) return;
    this.questions.delete(key);
    question.cancelTimer();
    for (const settle of question.waiters) settle(refusal);
    this.onChange();
  }
}
