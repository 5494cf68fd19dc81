// Follows docs/getting-started.md as a reader would. The page decides what is done, and in which order.
import { readFileSync } from 'node:fs';
import { Marked } from 'marked';
import { clipboardText, setClipboard } from './app.js';
import { expect } from './desk.js';

const GETTING_STARTED = readFileSync('docs/getting-started.md', 'utf8');

/** The page's bold names, italic names, code blocks and pictures. Those in a note for Books or Desk have `isInNote`. */
function readInstructions() {
  const marked = new Marked();
  const instructions = [];
  const inNotes = new Set();
  void marked.walkTokens(marked.lexer(GETTING_STARTED), (token) => {
    if (token.type === 'blockquote') void marked.walkTokens(token.tokens, (inner) => inNotes.add(inner));
    if (['strong', 'em', 'code', 'html'].includes(token.type))
      instructions.push({ ...token, text: token.text.replace(/\s*\n\s*/g, '\n'), isInNote: inNotes.has(token) });
  });
  return instructions;
}

/** The group of `pattern` in the page. */
function stated(pattern) {
  const found = pattern.exec(GETTING_STARTED.replace(/\s+/g, ' '));
  if (!found) throw new Error(`Getting started has nothing like ${pattern}.`);
  return found[1];
}

class Reader {
  /** What each command printed. */
  replies = [];

  constructor(desk, { region, address, product = 'CRM', onPicture }) {
    Object.assign(this, { desk, region, address, product, onPicture, browser: desk.browser() });
    this.isCrm = product === 'CRM';
    this.name = this.isCrm ? stated(/Enter `(\w+)` as the/) : product.toLowerCase();
  }

  /** What to do with a control that takes more than a click. Each is found by the name that the page gives. */
  controls = {
    'Data center': (name) => this.desk.field(name).selectOption(this.address ? 'jp' : this.region),
    'Find mine': (name) => this.address && this.findDataCenter(name),
    Name: (name) => this.desk.field(name).fill(this.name),
    'API console': async (name) => {
      await this.desk.dialog.getByRole('link', { name, exact: true }).click();
      this.consoleUrl = await this.browser.next();
    },
    Scopes: (name) => this.desk.field(name).focus(),
    'Include ZohoCRM.org.READ': (name) =>
      this.isCrm ? this.desk.field(name).check() : expect(this.desk.field(/^Include /)).toBeChecked(),
    'Client ID': (name) => this.copyFromConsole(this.client.clientId, name),
    'Client secret': (name) => this.copyFromConsole(this.client.clientSecret, name),
    'Copy list': (name) => this.desk.copied(() => this.desk.button(name).click()),
    'Grant code': (name) => this.copyFromConsole(this.code, name),
    Exchange: (name) => this.exchange(name),
    'Which organization is it for?': (name) => this.chooseOrganization(name),
    'curl command': (name) => this.runCurl(name),
    'Turn on command-line access': async (name) => {
      await this.desk.button(name).click();
      await expect(this.desk.button(name)).toBeHidden();
    },
    'Copy ztm command': async (name) => this.run(await this.desk.copied(() => this.desk.button(name).click())),
  };

  /** The simulator stands for the console. It has no pages, so the console's other names do nothing. */
  console = {
    'Create Now': () => (this.client = this.desk.simulator.zoho.addClient(this.region)),
    Scope: () => (this.scopes = clipboardText().split(',')),
    Create: () => (this.code = this.desk.simulator.zoho.makeCode(this.client, { scopes: this.scopes })),
  };

  async follow({ type, text, lang, isInNote }) {
    if (isInNote && this.isCrm) return;
    if (type === 'em') return this.console[text]?.();
    if (type === 'html') return this.onPicture?.(/images\/([\w-]+)-light\.png/.exec(text)[1]);
    if (type === 'strong') return this.controls[text] ? this.controls[text](text) : this.desk.button(text).click();
    if (lang === 'sh') return this.isCrm && this.run(text);
    return this.paste(this.isCrm ? text : stated(new RegExp(`For ${this.product}, paste \`(.+?)\``)));
  }

  async paste(text) {
    await setClipboard(text);
    await expect.poll(clipboardText).toBe(text);
    await this.desk.page.keyboard.press('Control+V');
    await expect.poll(() => this.desk.page.evaluate(() => document.activeElement.value)).toContain(text);
  }

  /** Through the clipboard, so that a step which needs what was there before fails. */
  async copyFromConsole(value, label) {
    await this.desk.field(label).focus();
    await this.paste(value);
  }

  async findDataCenter(name) {
    await this.desk.button(name).click();
    await this.desk.field('Any Zoho address').fill(this.address);
    await this.desk.button(/^Use /).click();
  }

  async exchange(name) {
    await this.desk.button(name).click();
    await expect(this.desk.heading(this.name)).toBeVisible();
    await this.desk.testIsOver();
    if (!this.isCrm) return;
    const outcome = stated(/That page says "(.+?)"/);
    await expect(this.desk.page.locator('.callout', { hasText: outcome })).toContainText('Example Company');
  }

  async chooseOrganization(name) {
    await this.desk.page.getByRole('group', { name, exact: true }).getByRole('radio').first().click();
    await expect(this.desk.page.getByText(`The token works with Zoho ${this.product}.`)).toBeVisible();
  }

  async runCurl(name) {
    const command = await this.desk.copied(() => this.desk.page.getByRole('menuitem', { name, exact: true }).click());
    // The only change to any command: curl knows nothing of the simulator.
    const onSimulator = command.replace('https://', `${this.desk.simulator.url}/`);
    expect(onSimulator).not.toContain('https:');
    this.curlHost = /https:\/\/([^/]+)/.exec(command)[1];
    await this.run(onSimulator);
  }

  async run(command) {
    const result = await this.desk.shell(command);
    expect(result, command).toMatchObject({ code: 0 });
    this.replies.push(JSON.parse(result.stdout));
  }
}

/** With an `address`, the reader first picks a wrong data center, and then has the app find the right one. */
export async function followGettingStarted(desk, options) {
  const reader = new Reader(desk, options);
  await desk.open(reader.browser);
  // A new profile has this off, except on the simulator.
  await desk.ask('setPreferences', { commandLine: false });
  for (const instruction of readInstructions()) await reader.follow(instruction);
  return reader;
}
