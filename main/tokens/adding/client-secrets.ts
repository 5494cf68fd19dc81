// A client has a secret for each data center. During a sign-in, each gets only its own, or one that the user gives for it.
import { hasCode } from '../../../core/errors';
import type { Region } from '../../../core/zoho/regions';
import type { Dependencies } from '../dependencies';
import type { Draft } from './save-grant';
import type { SignIn } from './sign-in-waits';

export class ClientSecrets {
  /** How often the user had to fetch a secret, which may take longer than a code lives. */
  questions = 0;
  private readonly drafts = new Map<Region, Draft>();

  constructor(
    private readonly deps: Pick<Dependencies, 'settingsFile' | 'keychainItems' | 'tokenStore'>,
    private readonly signIn: SignIn,
    private readonly typed: Draft,
  ) {
    this.drafts.set(typed.client.region, typed);
  }

  /** Where the client is registered. */
  get home(): Region {
    return this.typed.client.home ?? this.typed.client.region;
  }

  /** Calls `send` with that data center's secret, and asks for another for as long as Zoho refuses it. */
  async sendTo<T>(region: Region, send: (draft: Draft) => Promise<T>): Promise<T> {
    for (let refused = false; ; refused = true) {
      const draft = (!refused && this.drafts.get(region)) || (await this.find(region, refused));
      this.drafts.set(region, draft);
      this.signIn.signal.throwIfAborted();
      try {
        return await send(draft);
      } catch (error) {
        if (!hasCode(error, 'invalid_client', 'invalid_client_secret')) throw error;
      }
    }
  }

  /** After a sign-in that ended elsewhere, so that the next can start from a saved client. */
  async saveHomeClient(): Promise<void> {
    const { settingsFile, tokenStore } = this.deps;
    const client = this.drafts.get(this.home)?.client;
    if (client)
      await tokenStore.exclusive(async () => settingsFile.findClient(client) ?? tokenStore.storeClient(client));
  }

  private async find(region: Region, refused: boolean): Promise<Draft> {
    const { settingsFile, keychainItems } = this.deps;
    const { typed, home } = this;
    const client = { ...typed.client, region, home: region === home ? undefined : home };
    // A keychain that fails now must not cost the consent.
    const saved = settingsFile.findClient(client) ? await keychainItems.readClient(client).catch(() => null) : null;
    const withSecret = (clientSecret: string) => ({ ...typed, saved, client: { ...client, clientSecret } });
    if (saved && !refused) return withSecret(saved.clientSecret);
    this.questions += 1;
    const answer = await this.signIn.askSecret({
      region,
      typedFor: typed.client.region,
      refused,
      number: this.questions,
    });
    return withSecret(answer ?? typed.client.clientSecret);
  }
}
