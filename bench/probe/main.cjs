// @ts-check
// Runs the app or the empty window under the same instruments, and answers the benchmark's messages.
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { setTimeout: sleep } = require('node:timers/promises');
const { app, BrowserWindow, clipboard, dialog } = require('electron');

const { PROBE_ENTRY = '', PROBE_SELECTOR, PROBE_KEYCHAIN } = process.env;
const window = () => BrowserWindow.getAllWindows()[0];
/** @param {string} source */
const inPage = async (source) => window()?.webContents.executeJavaScript(source);

/**
 * Takes keytar's place where the keychain's own time is to be left out.
 * @param {string} file Its first items, as JSON.
 * @returns {import('../../main/storage/keychain-items').Keychain}
 */
function keychainInMemory(file) {
  /** @type {Map<string, string>} */
  const items = new Map(JSON.parse(readFileSync(file, 'utf8')));
  return {
    getPassword: async (_service, account) => items.get(account) ?? null,
    setPassword: async (_service, account, password) => void items.set(account, password),
    deletePassword: async (_service, account) => items.delete(account),
    findCredentials: async () => [...items].map(([account, password]) => ({ account, password })),
  };
}

const standIn = PROBE_KEYCHAIN && keychainInMemory(PROBE_KEYCHAIN);
/** No keychain read can come before keytar is loaded. */
let keychainLoadedAt = 0;
const loader = /** @type {{ _load(name: string, ...rest: unknown[]): unknown }} */ (/** @type {unknown} */ (Module));
const load = loader._load.bind(loader);
loader._load = (name, ...rest) => {
  if (name === 'keytar') keychainLoadedAt ||= Date.now();
  return (name === 'keytar' && standIn) || load(name, ...rest);
};

/**
 * Resolves with the time just after the first frame that has the element in it, in its own font.
 * @param {string} selector
 */
async function painted(selector) {
  await new Promise((resolve) => {
    const check = () => document.querySelector(selector) && resolve(observer.disconnect());
    const observer = new MutationObserver(check);
    observer.observe(document, { childList: true, subtree: true });
    check();
  });
  do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  while (document.fonts.status !== 'loaded');
  return Date.now();
}

app.on('web-contents-created', (_event, contents) => {
  contents.once('dom-ready', async () =>
    process.send?.({
      paintedAt: await contents.mainFrame.executeJavaScript(`(${painted.toString()})('${PROBE_SELECTOR}')`),
    }),
  );
});

/** How far the page's clock is ahead of this one, from the quickest of many round trips. */
async function pageClockOffset() {
  const trips = [];
  for (let count = 0; count < 200; count++) {
    const [sent, there, back] = [performance.now(), await inPage('performance.now()'), performance.now()];
    trips.push({ length: back - sent, offset: there - (sent + back) / 2 });
  }
  const quickest = trips.sort((a, b) => a.length - b.length).slice(0, 20);
  return quickest.reduce((sum, { offset }) => sum + offset, 0) / quickest.length;
}

/** @type {Record<string, (input: never) => unknown>} */
const commands = {
  inPage,
  keychainLoadedAt: () => keychainLoadedAt || null,
  hide: () => window()?.hide(),
  /** @param {string} filePath */
  answerFileDialogs: (filePath) =>
    void Object.assign(dialog, {
      showSaveDialog: async () => ({ filePath }),
      showOpenDialog: async () => ({ filePaths: [filePath] }),
    }),
  /**
   * Milliseconds from each click to the end of the write to the clipboard.
   * @param {{ selector: string, count: number }} input
   */
  async timeCopies({ selector, count }) {
    let onWritten = () => {};
    for (const method of ['writeText', 'write']) {
      const write = Reflect.get(clipboard, method).bind(clipboard);
      Reflect.set(clipboard, method, async (/** @type {unknown[]} */ ...args) => {
        await write(...args);
        onWritten();
      });
    }
    const offset = await pageClockOffset();
    const times = [];
    while (times.length < count) {
      const written = new Promise((resolve) => {
        onWritten = () => resolve(performance.now());
      });
      await inPage(
        `void setTimeout((button) => { window.clickedAt = performance.now(); button.click(); }, 20, document.querySelector('${selector}'))`,
      );
      const writtenAt = await written;
      await sleep(60);
      times.push(writtenAt + offset - (await inPage('clickedAt')));
    }
    return times;
  },
};
process.on('message', async (/** @type {{ command: string, input: never }} */ { command, input }) =>
  process.send?.({ result: (await commands[command]?.(input)) ?? null }),
);

require(PROBE_ENTRY);
