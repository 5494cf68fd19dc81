import { shell } from 'electron';
import { AppError } from '../../core/errors';
import type { Action, Input, Result } from '../../core/contracts/ipc';
import { nameKey } from '../../core/model';
import { ZOHO_PAGES } from '../../core/zoho/regions';
import { socketPath } from '../../core/contracts/socket';
import type { Context } from '../context';
import type { BackupFiles } from '../desktop/backup-files';
import { copyAccessToken } from '../desktop/copy-token';
import { exportToFile } from '../desktop/export-file';
import type { ImportSession } from '../desktop/import-session';
import { canStartAtLogin, setStartAtLogin } from '../desktop/login-item';
import { reportPageError } from '../log/log';
import { firstUpdate } from './updates';

export type Handlers = { [A in Action]: (input: Input<A>) => Result<A> | Promise<Result<A>> };

export function createHandlers(context: Context): Handlers {
  const { service, window, clipboard, demo } = context;
  let session: Promise<ImportSession> | undefined;
  const importSession = () =>
    (session ??= import('../desktop/import-session').then((module) => new module.ImportSession(context)));
  let files: Promise<BackupFiles> | undefined;
  const backupFiles = () =>
    (files ??= import('../desktop/backup-files').then((module) => new module.BackupFiles(context)));
  return {
    load: firstUpdate(context),
    shown: () => window.pageShown(),
    history: ({ id }) => service.history(id),
    addToken: (request) => service.add(request),
    copyToken: ({ id, format }) => copyAccessToken(context, id, format),
    refresh: ({ id }) => service.refresh(id),
    rename: ({ id, name }) => service.rename(id, name),
    setKeepFresh: ({ id, keepFresh }) => service.setKeepFresh(id, keepFresh),
    revoke: ({ id }) => service.revoke(id),
    remove: ({ id }) => service.remove(id),
    revealSecret: ({ id, secret }) => service.exits.longLivedSecret(id, secret, (text) => text),
    copySecret: ({ id, secret }) => service.exits.longLivedSecret(id, secret, (text) => clipboard.copy(text)),
    updateClientSecret: ({ id, clientSecret }) => service.updateClientSecret(id, clientSecret),
    forgetClient: (client) => service.forgetClient(client),
    saveHeld: ({ id }) => service.saveHeld(id),
    copyHeld: ({ id }) => service.exits.heldSecret(id, (text) => clipboard.copy(text)),
    discardHeld: ({ id }) => service.discardHeld(id),
    retryStorage: () => service.retryStorage(),
    dismissNotice: () => service.showNotice(null),
    setPreferences(preferences) {
      if (preferences.startAtLogin !== undefined && canStartAtLogin(context.profile))
        setStartAtLogin(preferences.startAtLogin);
      service.setPreferences(preferences);
    },
    openPage: ({ page, region }) => shell.openExternal(ZOHO_PAGES[page](region)),
    testToken: ({ id }) => service.test(id),
    chooseOrganization: ({ id, organization }) => service.chooseOrganization(id, organization),
    setEnvironment: ({ id, environment }) => service.setEnvironment(id, environment),
    copyPlain: ({ text }) => clipboard.copyPlain(text),
    exportToken: ({ id, ...wanted }) => exportToFile(context, id, wanted),
    openManual: () => window.openManual(),
    reportError: reportPageError,
    desktopFacts: async () => ({
      hasTray: await (await import('../desktop/tray')).desktopHasTray(),
      canStartAtLogin: canStartAtLogin(context.profile),
      socket: socketPath(context.profile.machine, { demo: demo !== null }),
      command: (await import('../desktop/install-command')).commandLink(),
    }),
    setCommandInstalled: async ({ installed }) =>
      (await import('../desktop/install-command')).setCommandInstalled(installed),
    beginImport: async (source) => (await importSession()).begin(source),
    importDropped: async ({ path }) => (await importSession()).beginPath(path),
    importOne: async (request) => (await importSession()).importOne(request),
    endImport: async () => (await importSession()).end(),
    suggestRegions: ({ clientId }) => service.suggestRegions(clientId),
    moveToRegion: ({ id, region, clientSecret }) => service.moveToRegion(id, region, clientSecret),
    addScopes: (request) => service.addScopes(request),
    answerSignIn: ({ clientSecret }) => service.answerSignIn(clientSecret),
    openDevicePage: () => service.openDevicePage(),
    cancelSignIn: () => service.cancelSignIn(),
    setPolicy: ({ id, policy }) => service.setPolicy(id, policy),
    answerPrompt: ({ id, answer }) => service.answerPrompt(id, answer),
    activity: ({ search, tokenId, limit }) =>
      service
        .activity()
        .filter((entry) => entry.tokenId === (tokenId ?? entry.tokenId))
        .filter(({ name, caller, call = '' }) =>
          nameKey(`${name}\n${caller}\n${call}`).includes(nameKey(search.trim())),
        )
        .slice(0, limit),
    lock: () => service.lock(),
    unlock: async () => (await import('../desktop/locking')).unlock(service),
    backUp: async ({ ids, passphrase }) => (await backupFiles()).save(ids, passphrase),
    chooseBackup: async () => (await backupFiles()).choose(),
    openBackup: async ({ passphrase }) => (await backupFiles()).open(passphrase),
    restoreBackup: async () => (await backupFiles()).restore(),
    closeBackup: async () => (await backupFiles()).close(),
    lend: async (request) => (await import('../desktop/lending')).lend(context, request),
    copyLoan: async (request) => (await import('../desktop/lending')).copyLoan(context, request),
    saveLoan: async ({ id }) => (await import('../desktop/lending')).saveLoan(context, id),
    endLoan: ({ id }) => service.endLoan(id),
    demoCredentials(request) {
      if (!demo) throw new AppError('invalid_input');
      return demo.credentials(request);
    },
  };
}
