import type { ActivityDetails } from '../../../core/activity';
import { AppError, toProblem, type ErrorCode } from '../../../core/errors';
import type { Use } from '../../../core/policies';
import type { HistoryEvent } from '../../../core/tokens';
import type { ActivityLog } from '../../storage/activity-log';
import { assertUnlocked, noteEvent, type Dependencies } from '../dependencies';
import type { Approvals } from './approvals';
import type { Caller } from './caller';

export interface TokenUse {
  caller: Caller;
  action: Use;
  tokens: { id: string; name: string }[];
  /** For each token's own history. */
  event?: HistoryEvent;
  /** For Activity. It is read when the use has ended, so the use may add to it. */
  details?: ActivityDetails;
  /** An API call's whole method and target. Allow once covers no other. */
  request?: string;
  /** What a prompt adds to the action. A yes covers only requests that have the same text here. */
  explanation?: string;
  /** It serves another program whoever asks, so Never refuses it. */
  forPrograms?: true;
}

/** The one place that a secret passes on its way out. It applies the lock and the policy, and records the use. */
export class Gate {
  private readonly recording = new Set<Promise<void>>();

  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'settingsFile'>,
    private readonly approvals: Approvals,
    private readonly activity: ActivityLog,
  ) {}

  async pass<S, R>(use: TokenUse, prepare: () => Promise<S>, deliver: (prepared: S) => R | Promise<R>): Promise<R> {
    const { caller, tokens, event } = use;
    try {
      this.assertOpenTo(use);
      const asked = await this.askIfNeeded(use);
      const prepared = await prepare();
      // The user may have locked the app, or chosen Never, while Zoho or a dialog was answering.
      this.assertOpenTo(use);
      const result = await deliver(prepared);
      if (event) for (const { id } of tokens) noteEvent(this.deps, id, event);
      this.record(use, asked ? 'approved' : 'allowed');
      return result;
    } catch (error) {
      const { code } = toProblem(error);
      if (code !== 'cancelled' || caller.program) this.record(use, code);
      throw error;
    }
  }

  /** Resolves once every use that has ended is in Activity. */
  async recorded(): Promise<void> {
    await Promise.all(this.recording);
  }

  assertOpenTo({ caller, tokens, forPrograms }: TokenUse): void {
    assertUnlocked(this.deps);
    if ((caller.program ?? forPrograms) && tokens.some(({ id }) => this.deps.settingsFile.get(id).policy === 'never'))
      throw new AppError('policy_never');
  }

  private async askIfNeeded(use: TokenUse): Promise<boolean> {
    const { caller, action, explanation, tokens, details, request } = use;
    if (!caller.program) return false;
    const guarded = tokens.map(({ id }) => this.deps.settingsFile.get(id)).filter(({ policy }) => policy === 'ask');
    for (const token of guarded) {
      const name = await caller.name;
      this.assertOpenTo(use);
      await this.approvals.ask(
        token,
        { action, explanation, call: details?.call, caller: name },
        request,
        caller.program,
      );
    }
    return guarded.length > 0;
  }

  /** The caller does not wait for this, since naming a program takes a while on some systems. */
  private record({ caller, action, tokens, details }: TokenUse, outcome: 'allowed' | 'approved' | ErrorCode): void {
    const { clock, settingsFile } = this.deps;
    const recording = caller.name.then((callerName) => {
      for (const { id: tokenId, name } of tokens)
        this.activity.add({ at: clock.now(), tokenId, name, action, caller: callerName, outcome, ...details });
      this.recording.delete(recording);
      settingsFile.onChange([], true);
    });
    this.recording.add(recording);
  }
}
