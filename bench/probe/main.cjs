// Runs the app or the empty window under the same instruments, and answers the benchmark's messages.
const Module = require('node:module');
const { setTimeout: sleep } = require('node:timers/promises');
const { app, BrowserWindow, clipboard } = require('electron');

const { PROBE_ENTRY, PROBE_SELECTOR } = process.env;
const window = () => BrowserWindow.getAllWindows()[0];
const inPage = (source) => window().webContents.executeJavaScript(source);

// No keychain read can come before keytar is loaded.
let keychainLoadedAt = null;
const load = Module._load;
Module._load = (name, ...rest) => {
  if (name === 'keytar') keychainLoadedAt ??= Date.now();
  return load(name, ...rest);
};

/** Resolves with the time just after the first frame that has the element in it, in its own font. */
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
    process.send({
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

let inspector;
const inspect = (method, params) =>
  new Promise((resolve) => inspector.post(method, params, (_error, result) => resolve(result)));

const commands = {
  async startProfile() {
    inspector = new (require('node:inspector').Session)();
    inspector.connect();
    await inspect('Profiler.enable');
    await inspect('Profiler.setSamplingInterval', { interval: 200 });
    await inspect('Profiler.start');
  },
  endProfile: async () => (await inspect('Profiler.stop')).profile,
  inPage,
  keychainLoadedAt: () => keychainLoadedAt,
  hide: () => window().hide(),
  /** Milliseconds from each click to the end of the write to the clipboard. */
  async timeCopies({ selector, count }) {
    let onWritten;
    for (const method of ['writeText', 'write']) {
      const write = clipboard[method].bind(clipboard);
      clipboard[method] = async (...args) => onWritten(await write(...args));
    }
    const offset = await pageClockOffset();
    const times = [];
    while (times.length < count) {
      const written = new Promise((resolve) => (onWritten = () => resolve(performance.now())));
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
process.on('message', async ({ command, input }) => process.send({ result: (await commands[command](input)) ?? null }));

require(PROBE_ENTRY);
