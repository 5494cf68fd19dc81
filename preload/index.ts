import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Action, Actions, Bridge, Events } from '../core/contracts/ipc';
import { ACTIONS_FLAG } from '../core/contracts/preload';

const flag = process.argv.find((argument) => argument.startsWith(ACTIONS_FLAG)) ?? '';
const names = flag.slice(ACTIONS_FLAG.length).split(',') as Action[];
const methods = names.map((name) => [name, (input?: unknown) => ipcRenderer.invoke(name, input)] as const);
const actions = Object.fromEntries(methods) as Actions;

const subscription =
  <E extends keyof Events>(name: E) =>
  (listener: (payload: Events[E]) => void) => {
    // The event object stays here: it would hand the page the whole of ipcRenderer.
    const forward = (_event: unknown, payload: Events[E]) => listener(payload);
    ipcRenderer.on(name, forward);
    return () => void ipcRenderer.off(name, forward);
  };

const bridge: Bridge = {
  ...actions,
  importDropped: (file) => actions.importDropped({ path: webUtils.getPathForFile(file) }),
  onUpdate: subscription('update'),
  onImportProgress: subscription('importProgress'),
  onCommand: subscription('command'),
};

contextBridge.exposeInMainWorld('ztm', bridge);
