import { render } from 'preact';
import { call } from './api';
import { acceptDropsAndPastes } from './import/sources';
import { App } from './shell/App';
import { runCommand } from './shell/commands';
import { applyUpdate } from './state';

window.ztm.onUpdate(applyUpdate);
window.ztm.onCommand(runCommand);
acceptDropsAndPastes();
applyUpdate(await call('load'));
render(<App />, document.body);
// Main holds back its slower start-up work until the list has been painted.
requestAnimationFrame(() => setTimeout(() => void call('shown')));
