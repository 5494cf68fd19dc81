import { render } from 'preact';
import type { Update } from '../core/contracts/ipc';
import { call } from './api';
import { acceptDropsAndPastes } from './import/sources';
import { logPageErrors } from './log';
import { App } from './shell/App';
import { runCommand } from './shell/commands';
import { applyUpdate, panes } from './state';

const afterPaint = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

async function start(): Promise<void> {
  logPageErrors();
  window.ztm.onUpdate(applyUpdate);
  window.ztm.onCommand(runCommand);
  acceptDropsAndPastes();
  applyUpdate(JSON.parse(await call('load')) as Update);
  render(<App />, document.body);

  // The list comes first, then the detail pane and dialogs, and only then main's slower start-up work.
  do await afterPaint();
  while (document.fonts.status !== 'loaded');
  panes.set(await import('./shell/after-first-paint'));
  await afterPaint();
  await call('shown');
}

void start();
