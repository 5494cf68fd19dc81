import { app, dialog, Menu } from 'electron';
import { toProblem } from '../core/errors';
import { realBackends } from './backends';
import type { Context } from './context';
import { SecretClipboard } from './desktop/clipboard';
import { startedAtLogin } from './desktop/login-item';
import { installMenu } from './desktop/menu';
import { assertTrustedRuntime, lockDown, servePage } from './desktop/security';
import { BACKGROUND_FLAG, claimProfile, onSecondStart } from './desktop/single-instance';
import { MainWindow } from './desktop/window';
import { serveWindow } from './ipc/serve';
import { openProfile } from './profile';
import { TokenService } from './tokens/service';

async function main(): Promise<void> {
  const profile = openProfile(process.argv.includes('--demo'));
  if (profile.mode === 'real') assertTrustedRuntime();
  if (!claimProfile(profile)) return app.quit();
  lockDown();
  Menu.setApplicationMenu(null);

  await app.whenReady();
  const demo = profile.mode === 'demo' ? await (await import('./demo')).startDemo(profile) : null;
  const service = demo?.service ?? new TokenService(realBackends(profile));
  const window = new MainWindow();
  const clipboard = new SecretClipboard(() => service.registry.settings.preferences.clipboardSeconds);
  const context: Context = { profile, service, window, clipboard, demo };

  servePage();
  serveWindow(context);
  installMenu((command) => window.command(command));
  onSecondStart(() => window.open());
  app.on('activate', () => window.open());

  const atLogin = startedAtLogin();
  if (!atLogin && !process.argv.includes(BACKGROUND_FLAG)) await window.openAndPaint();
  await (await import('./background')).startBackground(context, { atLogin });
}

main().catch((error: unknown) => {
  const { message, next } = toProblem(error);
  console.error(`${message} ${next}`);
  if (!process.argv.includes(BACKGROUND_FLAG))
    dialog.showErrorBox('Token Manager for Zoho could not start', `${message}\n\n${next}`);
  app.exit(1);
});
