// @ts-check
// A profile of many tokens, written straight into the real keychain and settings file, in format 1.
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import keytar from 'keytar';

const SCOPES = [
  'ZohoCRM.modules.leads.ALL',
  'ZohoCRM.modules.deals.READ',
  'ZohoCRM.settings.fields.READ',
  'ZohoCRM.users.READ',
  'ZohoCRM.org.READ',
];
const TOKENS_PER_CLIENT = 10;

export class BenchProfile {
  /** @type {({ id: string } & Record<string, unknown>)[]} */
  tokens = [];
  /** @type {import('../simulator/state').Client[]} */
  clients = [];

  /**
   * The profile is the standard one of the private desktop's home folder.
   * @param {import('../simulator/index').Simulator} simulator
   * @param {{ hasRealHosts?: boolean }} options With real hosts, use it only where there is only loopback.
   */
  constructor(simulator, { hasRealHosts = false } = {}) {
    this.simulator = simulator;
    this.env = hasRealHosts ? { ZTM_ALLOW_FALLBACK: '1' } : { ZTM_SIMULATOR: simulator.url };
    this.directory = join(homedir(), '.config/zoho-token-manager', hasRealHosts ? '' : 'simulator');
    this.keychainService = hasRealHosts ? 'zoho-token-manager' : 'zoho-token-manager.simulator';
  }

  /** @type {(account: string, item: object) => unknown} */
  store = (account, item) => keytar.setPassword(this.keychainService, account, JSON.stringify(item));

  /** @param {number} size */
  async growTo(size) {
    while (this.tokens.length < size) await this.addToken();
    const path = join(this.directory, 'settings.json');
    const preferences = { clipboardSeconds: 60, commandLine: true, keepRunning: false, startAtLogin: false };
    const clients = this.clients.map(({ region, clientId }) => ({ region, clientId }));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      JSON.stringify({
        format: 1,
        revision: randomUUID(),
        preferences,
        clients,
        tokens: this.tokens,
        unsettled: {},
        rebuild: null,
      }),
    );
  }

  async addToken() {
    const { zoho } = this.simulator;
    let client = this.clients[Math.floor(this.tokens.length / TOKENS_PER_CLIENT)];
    if (!client) {
      this.clients.push((client = zoho.addClient('us')));
      await this.store(`client/us/${client.clientId}`, client);
    }
    const refreshToken = zoho.makeRefreshToken(client, { scopes: SCOPES });
    const grant = zoho.refreshTokens.get(refreshToken);
    const [id, grantId] = [randomUUID(), randomUUID()];
    const identity = {
      id,
      grantId,
      name: `Customer ${this.tokens.length + 1}`,
      region: 'us',
      environment: 'production',
      clientId: client.clientId,
      orgId: null,
      renewal: 'refresh-token',
      scopes: SCOPES,
      scopesConfirmed: true,
      fingerprints: [id.slice(0, 16), grantId.slice(0, 16)],
    };
    const times = { issuedAt: Date.now(), expiresAt: Date.now() + 3_600_000 };
    await this.store(`token/${id}`, { ...identity, refreshToken });
    await this.store(`access/${id}`, {
      grantId,
      accessToken: grant && zoho.makeAccessToken(grant),
      ...times,
    });
    // As long a history as the app keeps.
    const history = Array.from({ length: 12 }, (_, age) => ({
      at: times.issuedAt - age * 3_600_000,
      event: age % 2 ? 'copied' : 'refreshed',
    }));
    this.tokens.push({
      ...identity,
      ...times,
      health: 'ok',
      keepFresh: false,
      renewedAt: [],
      throttledUntil: null,
      lastError: null,
      history,
    });
  }
}
