// The parts that the first paint needs.
import { realBackends } from './backends';
import type { Context } from './context';
import { SecretClipboard } from './desktop/clipboard';
import type { MainWindow } from './desktop/window';
import { serveWindow } from './ipc/serve';
import type { Profile } from './profile';
import { TokenService } from './tokens/service';

async function createContext(profile: Profile, window: MainWindow): Promise<Context> {
  const demo = profile.mode === 'demo' ? await (await import('./demo')).startDemo(profile) : null;
  const service = demo?.service ?? new TokenService(realBackends(profile));
  const clipboard = new SecretClipboard(
    () => service.settings.preferences.clipboardSeconds,
    () => window.current?.isFocused() ?? false,
  );
  service.subscribe(() => service.isLocked && void clipboard.clear().catch(() => {}));
  return { profile, service, window, clipboard, demo };
}

export function startForeground(profile: Profile, window: MainWindow): Promise<Context> {
  const context = createContext(profile, window);
  serveWindow(context);
  return context;
}
