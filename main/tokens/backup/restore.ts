import { describeOutcome, type RestoreOutcome, type RestoreReview } from '../../../core/backup';
import { AppError, toProblem } from '../../../core/errors';
import type { Policy } from '../../../core/policies';
import { LIMITS } from '../../../core/limits';
import { usesClient } from '../../../core/tokens';
import { plural, quoteSome } from '../../../core/text/clean';
import { clientKey, tokenKey, type ClientItem } from '../../storage/format';
import { assertUnlocked, type Dependencies } from '../dependencies';
import { pendingWrite } from '../storing/token-store';
import { addsToken, Comparer, type Comparison } from './compare';
import { decrypt } from './encryption';
import { parseBackup, type BackedUpToken, type Backup } from './format';
import { describeComparisons, offerIds } from './review';
import { writeToken } from './write';

const FIRST_BATCH = 50;

type SetPolicy = (id: string, policy: Policy) => Promise<void>;

/** The state of one run. */
interface Run {
  /** The IDs of the offers that the user accepted. */
  accepted: Set<string>;
  outcome: RestoreOutcome;
  /** Saving a client repairs every token that uses it. */
  savedClients: ClientItem[];
}

function withWhatWasDone(error: unknown, outcome: RestoreOutcome): AppError {
  const { code, message, next } = toProblem(error);
  const names = quoteSome(outcome.restored);
  return new AppError(code, {
    message: `The restore stopped. ${message}`,
    next: [describeOutcome(outcome), names && `Restored: ${names}.`, next].filter(Boolean).join(' '),
  });
}

/** An opened backup. Its secrets go to the keychain and nowhere else, and Zoho is never asked. */
export class Restore {
  readonly #backup: Backup;
  readonly #deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts'>;
  readonly #setPolicy: SetPolicy;

  private constructor(
    deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts'>,
    backup: Backup,
    setPolicy: SetPolicy,
  ) {
    this.#deps = deps;
    this.#backup = backup;
    this.#setPolicy = setPolicy;
  }

  static async open(
    deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore' | 'accounts'>,
    file: Uint8Array,
    passphrase: string,
    setPolicy: SetPolicy,
  ) {
    assertUnlocked(deps);
    return new Restore(deps, parseBackup(await decrypt(file, passphrase)), setPolicy);
  }

  async review(): Promise<RestoreReview> {
    const comparisons = await this.compareAll(new Set());
    const noRoom = this.lackOfRoom(comparisons);
    return {
      ...describeComparisons(comparisons, this.#deps.settingsFile.tokens),
      problem: noRoom && toProblem(noRoom),
    };
  }

  /** Each token is stored whole or not at all, so this can be run again. `accepted` has IDs of the review's offers. */
  async run(accepted: string[] = []): Promise<RestoreOutcome> {
    const outcome: RestoreOutcome = { restored: [], needReconnecting: 0, stricterPolicies: 0, secretsToTry: 0 };
    const run: Run = { accepted: new Set(accepted), outcome, savedClients: [] };
    // A grant that is added by choice goes last, so that it cannot take a name which the review gave to another token.
    const isByChoice = (token: BackedUpToken) => Number(run.accepted.has(offerIds.otherGrant(token)));
    const tokens = this.#backup.tokens.toSorted((a, b) => isByChoice(a) - isByChoice(b));
    // Comparing reads the keychain, so it is done twice only near the limit.
    const mayNotFit = this.#deps.settingsFile.size + tokens.length > LIMITS.tokens;
    const noRoom = mayNotFit && this.lackOfRoom(await this.compareAll(run.accepted));
    if (noRoom) throw noRoom;
    try {
      // Batches double, so that the list is rewritten only a few times, and a kill leaves little to look for that is not there.
      for (let from = 0, to = FIRST_BATCH; from < tokens.length; from = to, to *= 2)
        await this.restoreBatch(tokens.slice(from, to), run);
    } catch (error) {
      const isUntouched = outcome.restored.length + outcome.stricterPolicies + outcome.secretsToTry === 0;
      throw isUntouched ? error : withWhatWasDone(error, outcome);
    }
    return outcome;
  }

  private async compareAll(accepted: Set<string>): Promise<Comparison[]> {
    const comparer = new Comparer(this.#deps, this.#backup);
    const comparisons: Comparison[] = [];
    for (const token of this.#backup.tokens)
      comparisons.push(await comparer.compare(token, accepted.has(offerIds.otherGrant(token))));
    return comparisons;
  }

  private lackOfRoom(comparisons: Comparison[]): AppError | null {
    const added = comparisons.filter(({ plan }) => addsToken(plan)).length;
    const excess = this.#deps.settingsFile.size + added - LIMITS.tokens;
    if (added === 0 || excess <= 0) return null;
    return new AppError('limit', {
      message: `Adding ${plural(added, 'token')} would pass the limit of ${plural(LIMITS.tokens, 'token')}.`,
      next: `Remove ${plural(excess, 'token')} first, or use a second profile with ZTM_HOME.`,
    });
  }

  private async restoreBatch(tokens: BackedUpToken[], run: Run): Promise<void> {
    const { settingsFile, tokenStore } = this.#deps;
    assertUnlocked(this.#deps);
    const accounts = tokens.flatMap(({ id, region, clientId }) => [
      ...(settingsFile.find(id) ? [] : [tokenKey(id)]),
      ...(clientId && !settingsFile.findClient({ region, clientId }) ? [clientKey({ region, clientId })] : []),
    ]);
    const untouched = new Set(accounts.filter((account) => !settingsFile.settings.pendingWrites[account]));
    settingsFile.commit(pendingWrite([...untouched], 'write'));
    try {
      for (const token of tokens) {
        const comparison = await tokenStore.exclusive(() => this.restoreOne(token, run, untouched));
        await this.applyPolicy(comparison, run);
      }
    } finally {
      await tokenStore.exclusive(async () => {
        const unused = [...untouched].filter((account) => settingsFile.settings.pendingWrites[account] === 'write');
        settingsFile.record(pendingWrite(unused, null));
      });
    }
  }

  /** Compares again, because the list may have changed since the review. */
  private async restoreOne(token: BackedUpToken, run: Run, untouched: Set<string>): Promise<Comparison> {
    const { accepted, outcome, savedClients } = run;
    assertUnlocked(this.#deps);
    const comparer = new Comparer(this.#deps, this.#backup);
    const comparison = await comparer.compare(token, accepted.has(offerIds.otherGrant(token)));
    const { plan, missingClient, otherSecret } = comparison;
    const noRoom = this.lackOfRoom([comparison]);
    if (noRoom) throw noRoom;

    if (addsToken(plan)) untouched.delete(tokenKey(token.id));
    if (missingClient) untouched.delete(clientKey(missingClient));
    const secretToTry =
      otherSecret && accepted.has(offerIds.secret(otherSecret)) ? otherSecret.clientSecret : undefined;
    const record = await writeToken(this.#deps, comparison, secretToTry);

    if (missingClient) savedClients.push(missingClient);
    if (secretToTry) outcome.secretsToTry++;
    if (plan !== 'keep' || savedClients.some((client) => usesClient(record, client))) {
      outcome.restored.push(record.name);
      if (record.health === 'dead') outcome.needReconnecting++;
    }
    return comparison;
  }

  private async applyPolicy({ token, match, stricterPolicy }: Comparison, { accepted, outcome }: Run): Promise<void> {
    if (match.kind === 'new' || !stricterPolicy || !accepted.has(offerIds.policy(token))) return;
    await this.#setPolicy(match.record.id, stricterPolicy);
    outcome.stricterPolicies++;
  }
}
