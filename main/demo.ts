// The demo: the real app against its own simulator, with stores that keep nothing.
import { rmSync } from 'node:fs';
import { app } from 'electron';
import type { DemoCredentials, Input } from '../core/contracts/ipc';
import { splitScopes } from '../core/scopes/read-list';
import { ORG_ID, Simulator } from '../simulator/index';
import { defaultPreferences, proxyFolderOf } from './backends';
import { systemNetwork } from './desktop/network';
import { serveLoans } from './loans/port/server';
import type { Profile } from './profile';
import { forgetfulDisk, memoryKeychain } from './storage/in-memory-stores';
import { KeychainItems } from './storage/keychain-items';
import { systemClock } from './clock';
import { TokenService } from './tokens/service';

export interface Demo {
  service: TokenService;
  /** Stands in for Zoho's API console. */
  credentials(request: Input<'demoCredentials'>): DemoCredentials;
  selfClientFile(): string;
}

const REDIRECT_URI = 'http://localhost:8765/callback';
const USUAL_SCOPES = 'ZohoCRM.modules.leads.ALL,ZohoCRM.org.READ,ZohoCRM.users.READ';
const SAMPLES = [
  {
    name: 'Acme CRM',
    region: 'us',
    minutesOld: 12,
    company: 'Acme Corporation',
    scopes:
      'ZohoCRM.modules.leads.ALL,ZohoCRM.modules.deals.WRITE,ZohoCRM.modules.contacts.READ,ZohoCRM.org.READ,ZohoCRM.users.READ',
  },
  {
    name: 'Billing sync',
    region: 'eu',
    minutesOld: 31,
    company: 'Globex',
    scopes: 'ZohoBooks.invoices.ALL,ZohoBooks.contacts.READ,ZohoBooks.settings.READ',
  },
  { name: 'Help desk', region: 'eu', minutesOld: 20, company: 'Initech', scopes: 'Desk.tickets.ALL,Desk.basic.READ' },
  {
    name: 'Mailer',
    region: 'us',
    minutesOld: 75,
    scopes: 'ZohoMail.accounts.READ,ZohoMail.messages.ALL,ZohoMail.folders.READ',
  },
  {
    name: 'Nightly export',
    region: 'in',
    minutesOld: 56,
    scopes: 'ZohoCRM.bulk.READ,ZohoCRM.modules.ALL,ZohoCRM.settings.READ',
  },
  { name: 'Reports', region: 'au', minutesOld: 200, scopes: 'ZohoCRM.coql.READ,ZohoCRM.modules.READ,ZohoCRM.org.READ' },
  { name: 'Website form', region: 'us', minutesOld: 900, scopes: 'ZohoCRM.modules.leads.CREATE', revoked: true },
] as const;

function deleteOnQuit(directory: string): void {
  app.on('quit', () => {
    try {
      rmSync(directory, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // Windows will not delete files that are still open. They are only Chromium's caches, in a temporary folder.
    }
  });
}

export async function startDemo(profile: Profile): Promise<Demo> {
  deleteOnQuit(profile.directory);
  // The samples are added at earlier times, so that each shows a different stage of a token's life.
  let backdatedMs = 0;
  const now = () => Date.now() - backdatedMs;
  const simulator = await new Simulator(now).start();
  const { zoho } = simulator;
  const keychain = memoryKeychain();
  const service = new TokenService({
    clock: { ...systemClock, now },
    disk: forgetfulDisk,
    keychainItems: new KeychainItems(async () => keychain, 'demo'),
    ...systemNetwork(simulator.url),
    serveLoans,
    proxyFolder: proxyFolderOf(profile),
    defaults: defaultPreferences(profile),
  });

  function credentials(
    { region, clientId, scopes, type }: Input<'demoCredentials'>,
    company?: string,
  ): DemoCredentials {
    const redirectUri = type && type !== 'device' ? REDIRECT_URI : undefined;
    const known = zoho.findClient(region, clientId);
    const client = known && known.type === type ? known : zoho.addClient(region, { type, redirectUri });
    const options = { scopes: splitScopes(scopes.trim() || USUAL_SCOPES), company };
    return {
      orgId: ORG_ID,
      redirectUri: REDIRECT_URI,
      scopes: options.scopes.join(),
      clientId: client.clientId,
      clientSecret: client.clientSecret,
      code: zoho.makeCode(client, options),
      refreshToken: zoho.makeRefreshToken(client, options),
    };
  }

  // Like the real download, it does not say which data center it is for.
  function selfClientFile(): string {
    const { clientId, clientSecret, code, scopes } = credentials({
      region: 'us',
      clientId: '',
      scopes: '',
    });
    return JSON.stringify({
      client_id: clientId,
      client_secret: clientSecret,
      code,
      scope: scopes,
      expiry_time: now() + 180_000,
    });
  }

  await service.ready();
  for (const sample of SAMPLES) {
    backdatedMs = sample.minutesOld * 60_000;
    const { code, ...client } = credentials(
      { ...sample, clientId: '' },
      'company' in sample ? sample.company : undefined,
    );
    const { id } = await service.adding.add({ ...sample, ...client, grant: { kind: 'grant-code', code } });
    if ('company' in sample) {
      const [result] = await service.tester.test(id);
      const [first] = (result?.verdict === 'working' && result.organizations) || [];
      if (first) await service.editing.chooseOrganization(id, first);
    }
    if ('revoked' in sample) {
      // The newest is the one that this sample's code gave.
      zoho.revoke(sample.region, [...zoho.refreshTokens.keys()].at(-1) ?? '');
      await service.editing.refresh(id).catch(() => {});
    }
  }
  backdatedMs = 0;
  return { service, credentials, selfClientFile };
}
