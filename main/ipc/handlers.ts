import { shell } from 'electron';
import { actionLabel, type ActivityEntry } from '../../core/activity';
import { AppError } from '../../core/errors';
import type { Action, Input, Result } from '../../core/contracts/ipc';
import { nameKey } from '../../core/tokens';
import { ZOHO_PAGES } from '../../core/zoho/regions';
import { socketPath } from '../../core/contracts/socket';
import type { Context } from '../context';
import { BackupFiles } from '../desktop/backup-files';
import { copyMcpEntry } from '../desktop/copy-mcp-entry';
import { copyAccessToken } from '../desktop/copy-token';
import { exportToFile } from '../desktop/export-file';
import { ImportSession } from '../desktop/import-session';
import { commandLink, setCommandInstalled } from '../desktop/install-command';
import { copyLoan, copyLoanCredential, copyLoanSampleCall, lend, saveLoan } from '../desktop/loan-actions';
import { unlock } from '../desktop/locking';
import { canStartAtLogin, setStartAtLogin } from '../desktop/login-item';
import { openManual } from '../desktop/manual';
import { quitAfterAsking } from '../desktop/quit-question';
import { desktopHasTray } from '../desktop/tray';
import { reportPageError } from '../log/log';
import type { AnswerAction } from './serve';
import { pushUpdates, wholeUpdate } from './updates';

type Handlers = { [A in Action]: (input: Input<A>) => Result<A> | Promise<Result<A>> };

/** These work even if the profile cannot be opened. */
const NEED_NO_PROFILE: Action[] = ['load', 'history', 'openManual', 'reportError', 'retryStorage', 'restartToUpdate'];

function searchActivity(entries: ActivityEntry[], { search, tokenId, limit }: Input<'activity'>): ActivityEntry[] {
  const wanted = nameKey(search.trim());
  const found: ActivityEntry[] = [];
  for (const entry of entries) {
    if (found.length >= limit) break;
    if (tokenId && entry.tokenId !== tokenId) continue;
    if (nameKey(`${entry.name}\n${entry.caller}\n${actionLabel(entry)}`).includes(wanted)) found.push(entry);
  }
  return found;
}

function createHandlers(context: Context): Handlers {
  const { service, window, clipboard, demo } = context;
  const importSession = new ImportSession(context);
  const backupFiles = new BackupFiles(context);
  function whileUnlocked<T>(action: () => T): T {
    if (service.isLocked) throw new AppError('locked');
    return action();
  }
  return {
    load: () => wholeUpdate(context),
    shown: () => window.pageShown(),
    history: ({ id }) => service.history(id),
    addToken: (request) => service.adding.add(request),
    decideOnNewGrant: ({ id, decision }) => service.adding.decideOnNewGrant(id, decision),
    copyToken: ({ id, format }) => copyAccessToken(context, id, format),
    refresh: ({ id }) => service.editing.refresh(id),
    rename: ({ id, name }) => service.editing.rename(id, name),
    setKeepFresh: ({ id, keepFresh }) => service.editing.setKeepFresh(id, keepFresh),
    revoke: ({ id }) => service.editing.revoke(id),
    remove: ({ id }) => service.editing.remove(id),
    revealSecret: ({ id, secret }) => service.secretOutputs.longLivedSecret(id, secret, (text) => text),
    copySecret: ({ id, secret }) => service.secretOutputs.longLivedSecret(id, secret, (text) => clipboard.copy(text)),
    updateClientSecret: ({ id, clientSecret }) => service.editing.updateClientSecret(id, clientSecret),
    forgetClient: (client) => service.editing.forgetClient(client),
    saveAgain: ({ id }) => service.adding.saveAgain(id),
    copyUnsaved: ({ id }) => service.secretOutputs.unsavedSecret(id, (text) => clipboard.copy(text)),
    discardUnsaved: ({ id }) => service.adding.discardUnsaved(id),
    retryStorage: () => service.retryStorage(),
    dismissNotice: () => service.showNotice(null),
    setPreferences(preferences) {
      if (preferences.startAtLogin !== undefined && canStartAtLogin(context.profile))
        setStartAtLogin(preferences.startAtLogin);
      service.setPreferences(preferences);
    },
    openPage: ({ page, region }) => shell.openExternal(ZOHO_PAGES[page](region)),
    testToken: ({ id, wasJustIssued }) => service.tester.test(id, { wasJustIssued }),
    chooseOrganization: ({ id, organization }) => service.editing.chooseOrganization(id, organization),
    setEnvironment: ({ id, environment }) => service.editing.setEnvironment(id, environment),
    copyPlain: ({ text }) => clipboard.copyPlain(text),
    exportToken: ({ id, ...wanted }) => exportToFile(context, id, wanted),
    openManual: () => openManual(window.current),
    async restartToUpdate() {
      if (context.installedUpdate.isWaiting) await quitAfterAsking(context, 'Restart');
    },
    reportError: reportPageError,
    desktopFacts: async () => ({
      hasTray: await desktopHasTray(),
      canStartAtLogin: canStartAtLogin(context.profile),
      socket: socketPath(context.profile.machine, { demo: demo !== null }),
      command: commandLink(),
    }),
    setCommandInstalled: ({ installed }) => setCommandInstalled(installed),
    beginImport: (source) => importSession.begin(source),
    importDropped: ({ path }) => importSession.beginPath(path),
    importOne: (request) => importSession.importOne(request),
    endImport: () => importSession.end(),
    suggestRegions: ({ clientId }) => service.adding.suggestRegions(clientId),
    moveToRegion: ({ id, region, clientSecret }) => service.adding.moveToRegion(id, region, clientSecret),
    addScopes: (request) => service.adding.addScopes(request),
    answerSignIn: ({ clientSecret }) => service.signIns.answer(clientSecret),
    openSignInPage: () => service.signIns.openPage(),
    async copySignInLink() {
      const { page } = service.signIns;
      if (!page) throw new AppError('cancelled', { message: 'The sign-in has ended.', next: 'Start it again.' });
      // The link for adding scopes holds a short-lived token.
      await clipboard.copy(page);
    },
    cancelSignIn: () => service.signIns.cancel(),
    setPolicy: ({ id, policy }) => service.editing.setPolicy(id, policy),
    answerPrompt: ({ id, answer }) => service.approvals.answer(id, answer),
    activity: (request) => searchActivity(service.activity(), request),
    lock: () => void service.lock(),
    unlock: () => unlock(service),
    backUp: ({ ids, passphrase }) => backupFiles.save(ids, passphrase),
    chooseBackup: () => backupFiles.choose(),
    openBackup: ({ passphrase }) => backupFiles.open(passphrase),
    restoreBackup: ({ accepted }) => backupFiles.restore(accepted),
    closeBackup: () => backupFiles.close(),
    lend: (request) => lend(context, request),
    copyLoan: (request) => copyLoan(context, request),
    copyLoanCredential: (request) => copyLoanCredential(context, request),
    copyLoanSampleCall: ({ id }) => copyLoanSampleCall(context, id),
    copyMcpEntry: (request) => whileUnlocked(() => copyMcpEntry(context, request)),
    extendLoan: ({ id, seconds }) => service.lending.extend(id, seconds),
    replaceLoanCredentials: ({ id }) => service.lending.replaceCredentials(id),
    saveLoan: ({ id }) => saveLoan(context, id),
    endLoan: ({ id }) => service.lending.end(id),
    savedProxyLogins: () => whileUnlocked(() => context.proxyLogins.savedAddresses()),
    saveProxyLogin: (login) => whileUnlocked(() => context.proxyLogins.save(login)),
    forgetProxyLogin: ({ address }) => whileUnlocked(() => context.proxyLogins.forget(address)),
    demoCredentials(request) {
      if (!demo) throw new AppError('invalid_input');
      return demo.credentials(request);
    },
  };
}

export function answerWindow(context: Context): AnswerAction {
  const handlers = createHandlers(context);
  const flushUpdates = pushUpdates(context);
  return async (action, input) => {
    try {
      await context.service.start();
      if (!NEED_NO_PROFILE.includes(action)) context.service.assertOpen();
      return await (handlers[action] as (input: unknown) => unknown)(input);
    } finally {
      // The page hears of a change before it hears that the action which made it is done.
      flushUpdates();
    }
  };
}
