import { AppError, toProblem } from '../../../core/errors';
import { isClientId } from '../../../core/import/interpret/shapes';
import { pairingInDoubt, type Candidate, type ImportResult, type Preview } from '../../../core/import/types';
import type { ImportAnswers, NewToken } from '../../../core/contracts/ipc';
import { strictest } from '../../../core/policies';
import { timeLeft, usesClient, type ClientRef } from '../../../core/tokens';
import type { Region } from '../../../core/zoho/regions';
import { cleanName, cleanPasted } from '../../../core/text/clean';
import { uniqueName } from '../../../core/unique-name';
import { tokenKey, type TokenRecord } from '../../storage/format';
import { assertNameFree, assertRoomForToken, requiredCredential } from './input-checks';
import { fingerprint } from '../storing/records';
import type { Dependencies } from '../dependencies';
import { adoptOrganization } from '../using/organizations';
import type { Grants } from './grants';
import type { Replacements } from './replacements';

const secretOf = (candidate: Candidate) => candidate.refreshToken ?? candidate.accessToken ?? candidate.grantCode;

function grantOf({ clientGrant, refreshToken, grantCode = '', redirectUri }: Candidate): NewToken['grant'] {
  if (clientGrant) return { kind: 'client-credentials', ...clientGrant };
  return refreshToken ? { kind: 'refresh-token', refreshToken } : { kind: 'grant-code', code: grantCode, redirectUri };
}

/** A client that the user picked among those in the file brings its secret, which the window never sees. */
function withChosenClient(candidate: Candidate, clientId: string): Candidate {
  if (candidate.clientId) return candidate;
  if (candidate.inDoubt && !clientId) throw pairingInDoubt(candidate);
  if (clientId && !isClientId(clientId))
    throw new AppError('invalid_input', {
      field: 'clientId',
      message: 'That is not a client ID.',
      next: 'Copy it from the API console. It starts with “1000.”.',
    });
  const chosen = candidate.clientChoices?.find((choice) => choice.clientId === clientId);
  return chosen ? { ...candidate, clientId, clientSecret: candidate.clientSecret ?? chosen.clientSecret } : candidate;
}

/** Saves what the readers found, one candidate at a time, so that one failure does not stop the rest. */
export class Importer {
  constructor(
    private readonly deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'keychainItems' | 'tokenStore'>,
    private readonly grants: Grants,
    private readonly replacements: Replacements,
  ) {}

  async preview(candidates: Candidate[]): Promise<Preview[]> {
    const previews: Preview[] = [];
    for (const candidate of candidates) previews.push(await this.previewOne(candidate, previews));
    return previews;
  }

  /** For the command line, which cannot be asked anything. */
  async importAll(candidates: Candidate[], region: Region | undefined, wanted: string): Promise<ImportResult[]> {
    const results: ImportResult[] = [];
    for (const candidate of candidates) {
      // One name for several tokens is numbered. For a single token it is exact, since a script will ask for it.
      const name = wanted && candidates.length > 1 ? uniqueName(wanted, this.deps.settingsFile.tokens) : wanted;
      results.push(await this.import(candidate, { region, name }));
    }
    return results;
  }

  private async previewOne(candidate: Candidate, earlier: Preview[]): Promise<Preview> {
    const { kind, clientId, environment, scopes, expiresAt } = candidate;
    const regions = await this.regionsOf(candidate);
    const saved = clientId && regions.some((region) => this.isSaved({ region, clientId }));
    const savedSecret = saved ? 'saved' : 'missing';
    return {
      kind,
      name: candidate.name ? uniqueName(candidate.name, [...this.deps.settingsFile.tokens, ...earlier]) : '',
      clientId,
      makesToken: kind !== 'client' || candidate.clientGrant !== undefined,
      clientSecret: candidate.clientSecret ? 'found' : savedSecret,
      regions,
      environment,
      scopes,
      expiresAt,
      savedAs: (await this.storedTwinOf(candidate))?.name ?? null,
      clientChoices: (candidate.clientChoices ?? []).map(({ clientSecret, ...choice }) => ({
        ...choice,
        hasSecret: Boolean(clientSecret),
      })),
      inDoubt: candidate.inDoubt ?? false,
      files: candidate.files ?? [],
    };
  }

  async import(candidate: Candidate, answers: ImportAnswers): Promise<ImportResult> {
    try {
      const twin = await this.storedTwinOf(candidate);
      if (twin) return { name: twin.name, outcome: 'duplicate' };
      return await this.save(withChosenClient(candidate, cleanPasted(answers.clientId ?? '')), answers);
    } catch (error) {
      return {
        name: answers.name || (candidate.name ?? `The ${candidate.kind.replace('-', ' ')}`),
        outcome: 'failed',
        error: toProblem(error),
      };
    }
  }

  private async save(candidate: Candidate, answers: ImportAnswers): Promise<ImportResult> {
    const { deps, grants } = this;
    const { settingsFile } = deps;
    const { kind, environment } = candidate;
    const expired = candidate.expiresAt !== null && candidate.expiresAt <= deps.clock.now();
    const region = answers.region ?? (await this.soleRegion(candidate, expired));
    const client = {
      region,
      clientId: candidate.clientId ?? cleanPasted(answers.clientId ?? ''),
      clientSecret: cleanPasted(answers.clientSecret ?? '') || (candidate.clientSecret ?? ''),
    };

    if (kind === 'client' && !candidate.clientGrant) {
      const isNew = await this.saveClient(client);
      const name = client.clientId;
      return isNew ? { name, outcome: 'client-saved', unchecked: true } : { name, outcome: 'duplicate' };
    }
    const hasClient = Boolean(client.clientId && (client.clientSecret || this.isSaved(client)));
    if (hasClient && (expired || kind === 'access-token')) await this.saveClient(client);
    if (expired) {
      const next = `${hasClient ? 'Its client is saved. ' : ''}Generate a new code in the API console, then use Add token${hasClient ? ' and pick the saved client' : ''}.`;
      throw new AppError('code_expired', {
        next,
        ...(kind === 'access-token' && { message: 'The access token has expired, and came without a refresh token.' }),
      });
    }

    const name =
      cleanName(answers.name ?? '') ||
      uniqueName(candidate.name ?? `Zoho ${region.toUpperCase()}`, settingsFile.tokens);
    if (kind === 'access-token')
      return {
        name: (await this.saveAccessToken(candidate, name, region, hasClient ? client.clientId : null)).name,
        outcome: 'added',
        unchecked: true,
      };
    if (!hasClient) {
      const field = client.clientId ? 'clientSecret' : 'clientId';
      throw new AppError('invalid_input', {
        field,
        message: `The client ${client.clientId ? 'secret' : 'ID'} is missing.`,
        next: 'Copy it from the Client Secret tab in the API console.',
      });
    }
    const grant = grantOf(candidate);
    // Else a program could have a saved client's secret make it a token that no policy guards.
    const siblings = client.clientSecret ? [] : settingsFile.tokens.filter((token) => usesClient(token, client));
    const saved = await grants.add(
      { ...client, name, scopes: candidate.scopes.join(), grant, reconnects: this.twinOf(candidate)?.id },
      { event: 'imported', environment, policy: strictest(siblings.map(({ policy }) => policy)) },
    );
    // An import never asks. If the grant differs from the token that it would repair, both are kept.
    const compared = await this.replacements.replaceIfSame(saved);
    const token = compared.replaces ? this.replacements.keepBoth(compared.id) : compared;
    if (candidate.orgId) await adoptOrganization(deps, token.id, candidate.orgId);
    return { name: token.name, outcome: token.health === 'unverified' ? 'unverified' : 'added' };
  }

  /** False if it was saved already. */
  private async saveClient({ region, ...typed }: ClientRef & { clientSecret: string }): Promise<boolean> {
    const { tokenStore, keychainItems } = this.deps;
    const client = { region, clientId: requiredCredential('clientId', typed.clientId) };
    return tokenStore.exclusive(async () => {
      const saved = this.isSaved(client) ? await keychainItems.readClient(client) : null;
      if (!saved)
        await tokenStore.storeClient({
          ...client,
          clientSecret: requiredCredential('clientSecret', typed.clientSecret),
        });
      else if (typed.clientSecret && typed.clientSecret !== saved.clientSecret) {
        throw new AppError('duplicate', {
          message: 'This client is saved with a different secret, which was kept.',
          next: 'To replace it, add a token with the new secret.',
        });
      }
      return !saved;
    });
  }

  private saveAccessToken(
    candidate: Candidate,
    name: string,
    region: Region,
    clientId: string | null,
  ): Promise<TokenRecord> {
    const { tokenStore, settingsFile, clock } = this.deps;
    const { accessToken = '', scopes, environment, lifetimeMs } = candidate;
    const expiresAt = Math.min(candidate.expiresAt ?? Infinity, clock.now() + lifetimeMs);
    const times = { issuedAt: expiresAt - lifetimeMs, expiresAt };
    const id = crypto.randomUUID();
    const grantId = crypto.randomUUID();
    return tokenStore.exclusive(() => {
      if (this.twinOf(candidate))
        throw new AppError('duplicate', {
          message: 'This token is already in the list.',
          next: 'Remove that one first.',
        });
      assertRoomForToken(settingsFile);
      assertNameFree(settingsFile, name);
      return tokenStore.guarded([tokenKey(id)], () =>
        tokenStore.store({
          item: {
            id,
            grantId,
            name,
            region,
            environment,
            clientId,
            orgId: null,
            organizations: [],
            policy: 'allow',
            renewal: 'none',
            scopes,
            scopesConfirmed: false,
            fingerprints: [fingerprint(accessToken)],
            refreshToken: null,
          },
          access: { grantId, accessToken, ...times },
          fields: times,
          event: 'imported',
        }),
      );
    });
  }

  /** Where the file is silent, a saved client tells, unless the file has another secret, which may be another data center's. */
  private async regionsOf({ regions, clientId, clientSecret }: Candidate): Promise<Region[]> {
    if (regions.length > 0) return regions;
    const { settingsFile, keychainItems } = this.deps;
    const fitting: Region[] = [];
    for (const client of settingsFile.settings.clients.filter((saved) => saved.clientId === clientId)) {
      const saved = clientSecret ? await keychainItems.readClient(client).catch(() => null) : null;
      if (!saved || saved.clientSecret === clientSecret) fitting.push(client.region);
    }
    return fitting;
  }

  private async soleRegion(candidate: Candidate, expired: boolean): Promise<Region> {
    const [region, ...others] = await this.regionsOf(candidate);
    if (region && others.length === 0) return region;
    const several = candidate.regions.length > 0 ? 'It names conflicting' : 'Its client is saved for several';
    const unsure = region
      ? `${several} data centers (${[region, ...others].join(', ')}).`
      : 'It does not say which data center it is for.';
    throw new AppError('region_needed', {
      field: 'region',
      message: expired ? `It has expired, and only its client can be kept. ${unsure}` : unsure,
    });
  }

  private twinOf(candidate: Candidate): TokenRecord | undefined {
    const { clientGrant, clientId, scopes } = candidate;
    if (clientGrant) {
      const sameGrant = (token: TokenRecord) =>
        token.clientId === clientId &&
        [token.orgId ?? '', token.orgId?.split('.')[1]].includes(clientGrant.orgId) &&
        token.scopes.join() === scopes.join();
      return this.deps.settingsFile.tokens.find((token) => token.renewal === 'client-credentials' && sameGrant(token));
    }
    const secret = secretOf(candidate);
    return secret ? this.grants.findBySecret(secret) : undefined;
  }

  /** A listed token whose secret has gone from the keychain is no duplicate: importing it again restores it. */
  private async storedTwinOf(candidate: Candidate): Promise<TokenRecord | undefined> {
    const { settingsFile, tokenStore, clock } = this.deps;
    // Access tokens change hourly, so they have no fingerprints and are compared themselves.
    for (const token of candidate.kind === 'access-token' ? settingsFile.tokens : []) {
      if (
        timeLeft(token, clock.now()) > 0 &&
        (await tokenStore.readAccess(token))?.accessToken === candidate.accessToken
      )
        return token;
    }
    const twin = this.twinOf(candidate);
    return twin && (await this.deps.keychainItems.readToken(twin.id)) ? twin : undefined;
  }

  private isSaved(client: ClientRef): boolean {
    return this.deps.settingsFile.findClient(client) !== undefined;
  }
}
