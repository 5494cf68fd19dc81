import type { ActivityDetails } from '../../../core/activity';
import { AppError, toProblem, type ErrorCode } from '../../../core/errors';
import type { Use } from '../../../core/guard';
import type { HistoryEvent } from '../../../core/model';
import type { ActivityLog } from '../../storage/activity-log';
import { assertUnlocked, noteEvent, type Internals } from '../internals';
import type { Approvals } from './approvals';
import type { Caller } from './caller';

export interface Passage {
  caller: Caller;
  action: Use;
  tokens: { id: string; name: string }[];
  /** For each token's own history. */
  event?: HistoryEvent;
  /** For Activity. It is read when the use has ended, so the use may add to it. */
  details?: ActivityDetails;
  /** An API call's whole method and target. Allow once covers no other. */
  request?: string;
  /** What a prompt adds to the action. A yes covers only requests on the same terms. */
  terms?: string;
  /** It serves another program whoever asks, so Never refuses it. */
  forPrograms?: true;
}

/** The one place that a secret passes on its way out. It applies the lock and the policy, and records the use. */
export class Gate {
  private readonly recording = new Set<Promise<void>>();

  constructor(
    private readonly internals: Internals,
    private readonly approvals: Approvals,
    private readonly activity: ActivityLog,
  ) {}

  async pass<S, R>(passage: Passage, fetch: () => Promise<S>, deliver: (secret: S) => R | Promise<R>): Promise<R> {
    const { caller, tokens, event } = passage;
    try {
      this.assertOpenTo(passage);
      const asked = await this.askIfNeeded(passage);
      const secret = await fetch();
      // The user may have locked the app, or chosen Never, while Zoho or a dialog was answering.
      this.assertOpenTo(passage);
      const result = await deliver(secret);
      if (event) for (const { id } of tokens) noteEvent(this.internals, id, event);
      this.record(passage, asked ? 'approved' : 'allowed');
      return result;
    } catch (error) {
      const { code } = toProblem(error);
      if (code !== 'cancelled' || caller.program) this.record(passage, code);
      throw error;
    }
  }

  /** Resolves once every use that has ended is in Activity. */
  async recorded(): Promise<void> {
    await Promise.all(this.recording);
  }

  assertOpenTo({ caller, tokens, forPrograms }: Passage): void {
    assertUnlocked(this.internals);
    if (
      (caller.program ?? forPrograms) &&
      tokens.some(({ id }) => this.internals.settingsFile.get(id).policy === 'never')
    )
      throw new AppError('policy_never');
  }

  private async askIfNeeded(passage: Passage): Promise<boolean> {
    const { caller, action, terms, tokens, details, request } = passage;
    if (!caller.program) return false;
    const guarded = tokens
      .map(({ id }) => this.internals.settingsFile.get(id))
      .filter(({ policy }) => policy === 'ask');
    for (const token of guarded) {
      const name = await caller.name;
      this.assertOpenTo(passage);
      await this.approvals.ask(token, { action, terms, call: details?.call, caller: name }, request, caller.program);
    }
    return guarded.length > 0;
  }

  /** The caller does not wait for this, since naming a program takes a while on some systems. */
  private record({ caller, action, tokens, details }: Passage, outcome: 'allowed' | 'approved' | ErrorCode): void {
    const { clock, settingsFile } = this.internals;
    const recording = caller.name.then((callerName) => {
      for (const { id: tokenId, name } of tokens)
        this.activity.add({ at: clock.now(), tokenId, name, action, caller: callerName, outcome, ...details });
      this.recording.delete(recording);
      settingsFile.onChange([], true);
    });
    this.recording.add(recording);
  }
}
