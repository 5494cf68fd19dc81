// Decides what to answer a proxy that asks for a login.
import { AppError, toProblem } from '../../core/errors';
import type { ProxyChallenge } from '../../core/proxy-login';
import { log } from '../log/log';
import { NotSent } from '../zoho/transport';
import type { ProxyLogin } from './login';
import type { SavedLogins } from './saved-logins';

const isSame = (a: ProxyLogin, b: ProxyLogin) =>
  a.address === b.address && a.username === b.username && a.password === b.password;

function loginNeeded({ address, refused }: ProxyChallenge): NotSent {
  const what = refused ? 'refused the user name or password' : 'asks for a user name and password';
  return new NotSent('proxy', {
    message: `The proxy at ${address} ${what}, so nothing was sent.`,
    next: 'Enter them in the app’s Settings, under Proxy, and try again. Or put them in the URL in HTTPS_PROXY and restart the app.',
  });
}

export class ProxyLogins {
  /** What the window asks about. It holds no part of a login. */
  challenge: ProxyChallenge | null = null;
  onChange: () => void = () => {};
  /** These are not sent again, since a few wrong tries can lock a company account. */
  private refused: ProxyLogin[] = [];
  private readonly forgetListeners: (() => Promise<void>)[] = [];

  constructor(
    private readonly fromVariables: ProxyLogin[],
    private readonly saved: SavedLogins,
  ) {}

  /** The returned function gives a login each time that a proxy asks, and fails once none is left to try. */
  forOneRequest(): (address: string) => Promise<ProxyLogin> {
    let lastSent: ProxyLogin | undefined;
    return async (address) => {
      if (lastSent?.address === address) this.refused.push(lastSent);
      lastSent = await this.choose(address);
      return lastSent;
    };
  }

  /** For whatever holds a copy of a login. */
  onForget(listener: () => Promise<void>): void {
    this.forgetListeners.push(listener);
  }

  async savedAddresses(): Promise<string[]> {
    return (await this.saved.list()).map(({ address }) => address);
  }

  async save(login: ProxyLogin): Promise<void> {
    if (login.address !== this.challenge?.address) throw new AppError('invalid_input');
    if (!login.username)
      throw new AppError('invalid_input', {
        message: 'The user name is missing.',
        next: 'Enter the one that you use for this proxy.',
        field: 'username',
      });
    await this.saved.save(login);
    // Entering the same login again allows it one more try.
    this.refused = this.refused.filter((other) => !isSame(other, login));
    this.setChallenge(null);
  }

  async forget(address: string): Promise<void> {
    await this.saved.forget(address);
    await Promise.all(this.forgetListeners.map((listener) => listener()));
    if (this.challenge?.address === address) this.setChallenge(null);
  }

  private async choose(address: string): Promise<ProxyLogin> {
    const isUsable = (login: ProxyLogin) => !this.refused.some((other) => isSame(other, login));
    const ofVariables = this.fromVariables.filter((login) => login.address === address);
    const usable = ofVariables.find(isUsable);
    if (usable) return usable;

    const ofKeychain = await this.readSaved(address);
    if (ofKeychain && isUsable(ofKeychain)) {
      // A keychain that was locked may have hidden it before.
      if (this.challenge?.address === address) this.setChallenge(null);
      return ofKeychain;
    }

    const challenge: ProxyChallenge = { address, refused: null };
    if (ofKeychain) challenge.refused = 'keychain';
    else if (ofVariables.length > 0) challenge.refused = 'variable';
    log(challenge.refused ? `The proxy refused the login from the ${challenge.refused}` : 'The proxy asks for a login');
    this.setChallenge(challenge);
    throw loginNeeded(challenge);
  }

  private async readSaved(address: string): Promise<ProxyLogin | undefined> {
    try {
      return (await this.saved.list()).find((login) => login.address === address);
    } catch (error) {
      const { message, next } = toProblem(error);
      throw new NotSent('proxy', { message: `The proxy’s login could not be read. ${message}`, next });
    }
  }

  private setChallenge(challenge: ProxyChallenge | null): void {
    this.challenge = challenge;
    this.onChange();
  }
}
