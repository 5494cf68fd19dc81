// The app with no simulator switch, and the simulator behind Zoho's real host names.
import { assertOnlyLoopback } from '../../scripts/network-namespace.js';
import { Simulator } from './app.js';
import { createAuthority, trustInChromium } from './authority.js';
import { CompanyProxy } from './company-proxy.js';
import { Desk } from './desk.js';
import { TlsFront, toSimulator } from './tls-front.js';

assertOnlyLoopback();

/** Only Chromium trusts the first, and only Node the second. So a call that works shows which transport it took. */
export const authorities = {
  company: createAuthority('Company'),
  node: createAuthority('Node'),
  stranger: createAuthority('Stranger'),
};
trustInChromium(authorities.company);

export class NetworkDesk extends Desk {
  /** `apiAuthority` signs for the API hosts. The accounts server is always reached through Chromium. */
  static async create(apiAuthority = authorities.company) {
    const desk = new NetworkDesk();
    desk.simulator = await new Simulator().start();
    desk.client = desk.simulator.zoho.addClient('us');
    desk.usualAuthorities = (host) => (host.startsWith('accounts.') ? authorities.company : apiAuthority);
    desk.front = await new TlsFront(toSimulator(desk.simulator), desk.usualAuthorities).start();
    desk.proxy = await new CompanyProxy().start();
    return desk;
  }

  get env() {
    return { ZTM_HOME: this.home, ZTM_ALLOW_FALLBACK: '1', NODE_EXTRA_CA_CERTS: authorities.node.rootPath };
  }

  /** Adds a token that may do anything with CRM's records, and turns command-line access on. */
  async seedForCalls(name) {
    await this.ask('setPreferences', { commandLine: true });
    return this.seed(name, { scopes: ['ZohoCRM.modules.ALL', 'ZohoCRM.org.READ'] });
  }

  async lend(name) {
    const { stdout } = await this.ztm(['lend', name, '--for', '1h', '--json']);
    return JSON.parse(stdout);
  }

  async destroy() {
    await super.destroy();
    this.proxy.stop();
    await this.front.stop();
  }
}
