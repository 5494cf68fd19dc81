// The proxy logins in the keychain. They have a service name of their own, so that no search for tokens meets them.
import * as v from 'valibot';
import { AppError } from '../../core/errors';
import { parseJson } from '../../core/text/json';
import { logKeychainFailure } from '../storage/keychain-failure';
import { keychainTimeoutMs, type Keychain } from '../storage/keychain-items';
import { KeychainQueue } from '../storage/keychain-queue';
import { ProxyLogin } from './login';

const ACCOUNT = 'logins';
/** They share one item, which Windows caps at 2,560 bytes. */
const MOST_LOGINS = 5;

export class SavedLogins {
  private readonly queue = new KeychainQueue();
  private readonly service: string;

  constructor(
    private readonly open: () => Promise<Keychain>,
    profileService: string,
  ) {
    this.service = `${profileService}.proxy`;
  }

  list(): Promise<ProxyLogin[]> {
    return this.use((keychain) => this.read(keychain));
  }

  save(login: ProxyLogin): Promise<void> {
    return this.replace(login.address, [login]);
  }

  forget(address: string): Promise<void> {
    return this.replace(address, []);
  }

  private replace(address: string, replacements: ProxyLogin[]): Promise<void> {
    return this.use(async (keychain) => {
      const others = (await this.read(keychain)).filter((login) => login.address !== address);
      const logins = [...replacements, ...others].slice(0, MOST_LOGINS);
      // Written even when empty: a locked keychain refuses a write, but may answer a delete with "nothing here".
      await keychain.setPassword(this.service, ACCOUNT, JSON.stringify(logins));
      if (logins.length === 0) await keychain.deletePassword(this.service, ACCOUNT);
    });
  }

  private async read(keychain: Keychain): Promise<ProxyLogin[]> {
    const text = await keychain.getPassword(this.service, ACCOUNT);
    const parsed = v.safeParse(v.array(ProxyLogin), parseJson(text ?? '[]'));
    return parsed.success ? parsed.output : [];
  }

  private async use<T>(operation: (keychain: Keychain) => Promise<T>): Promise<T> {
    try {
      return await this.queue.run(async () => operation(await this.open()), keychainTimeoutMs(process.platform));
    } catch (error) {
      logKeychainFailure(error);
      throw new AppError('keychain_unavailable');
    }
  }
}
