import { contextBridge, ipcRenderer, webFrame, webUtils } from 'electron';
import type { Action, Actions, Bridge, Events } from '../core/contracts/ipc';
import { LAUNCH_OVER_MS } from '../core/limits';

const action = <A extends Action>(name: A) => ((input?: unknown) => ipcRenderer.invoke(name, input)) as Actions[A];

const subscription =
  <E extends keyof Events>(name: E) =>
  (listener: (payload: Events[E]) => void) => {
    // The event object stays here: it would hand the page the whole of ipcRenderer.
    const forward = (_event: unknown, payload: Events[E]) => listener(payload);
    ipcRenderer.on(name, forward);
    return () => void ipcRenderer.off(name, forward);
  };

const bridge: Bridge = {
  load: action('load'),
  shown: action('shown'),
  history: action('history'),
  addToken: action('addToken'),
  copyToken: action('copyToken'),
  refresh: action('refresh'),
  rename: action('rename'),
  setKeepFresh: action('setKeepFresh'),
  revoke: action('revoke'),
  remove: action('remove'),
  revealSecret: action('revealSecret'),
  copySecret: action('copySecret'),
  updateClientSecret: action('updateClientSecret'),
  forgetClient: action('forgetClient'),
  saveHeld: action('saveHeld'),
  copyHeld: action('copyHeld'),
  discardHeld: action('discardHeld'),
  retryStorage: action('retryStorage'),
  dismissNotice: action('dismissNotice'),
  setPreferences: action('setPreferences'),
  openPage: action('openPage'),
  testToken: action('testToken'),
  chooseOrganization: action('chooseOrganization'),
  setEnvironment: action('setEnvironment'),
  copyPlain: action('copyPlain'),
  exportToken: action('exportToken'),
  openManual: action('openManual'),
  reportError: action('reportError'),
  desktopFacts: action('desktopFacts'),
  setCommandInstalled: action('setCommandInstalled'),
  beginImport: action('beginImport'),
  importDropped: (file) => action('importDropped')({ path: webUtils.getPathForFile(file) }),
  importOne: action('importOne'),
  endImport: action('endImport'),
  suggestRegions: action('suggestRegions'),
  moveToRegion: action('moveToRegion'),
  addScopes: action('addScopes'),
  answerSignIn: action('answerSignIn'),
  openDevicePage: action('openDevicePage'),
  cancelSignIn: action('cancelSignIn'),
  setPolicy: action('setPolicy'),
  answerPrompt: action('answerPrompt'),
  activity: action('activity'),
  lock: action('lock'),
  unlock: action('unlock'),
  backUp: action('backUp'),
  chooseBackup: action('chooseBackup'),
  openBackup: action('openBackup'),
  restoreBackup: action('restoreBackup'),
  closeBackup: action('closeBackup'),
  lend: action('lend'),
  copyLoan: action('copyLoan'),
  saveLoan: action('saveLoan'),
  endLoan: action('endLoan'),
  demoCredentials: action('demoCredentials'),
  onUpdate: subscription('update'),
  onImportProgress: subscription('importProgress'),
  onCommand: subscription('command'),
};

contextBridge.exposeInMainWorld('ztm', bridge);
// This also makes the page's process collect what reading the list left behind.
setTimeout(() => webFrame.clearCache(), LAUNCH_OVER_MS);
