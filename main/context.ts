import type { Demo } from './demo';
import type { SecretClipboard } from './desktop/clipboard';
import type { InstalledUpdate } from './desktop/installed-update';
import type { MainWindow } from './desktop/window';
import type { Profile } from './profile';
import type { ProxyLogins } from './proxy-login/proxy-logins';
import type { TokenService } from './tokens/service';

/** The running app, as its handlers see it. */
export interface Context {
  profile: Profile;
  service: TokenService;
  window: MainWindow;
  clipboard: SecretClipboard;
  proxyLogins: ProxyLogins;
  demo: Demo | null;
  installedUpdate: InstalledUpdate;
}
