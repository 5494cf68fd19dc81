import * as electron from 'electron';

const { clipboard } = electron;

/** Raw formats that ask clipboard managers and cloud sync to skip an entry. */
function concealingFormats(): Record<string, BlobPart> {
  if (process.platform === 'darwin') return { 'org.nspasteboard.ConcealedType': 'true' };
  if (process.platform !== 'win32') return { 'x-kde-passwordManagerHint': 'secret' };
  const no = new Uint8Array(4);
  return {
    ExcludeClipboardContentFromMonitorProcessing: no,
    CanIncludeInClipboardHistory: no,
    CanUploadToCloudClipboard: no,
  };
}

async function writeConcealed(text: string): Promise<void> {
  // Before Electron 44, text and raw formats cannot be written together.
  if (typeof electron.ClipboardItem !== 'function') return clipboard.writeText(text);
  const hints = Object.entries(concealingFormats()).map(
    ([name, value]) => [`electron application/osclipboard;format="${name}"`, new Blob([value])] as const,
  );
  try {
    await clipboard.write([new electron.ClipboardItem({ 'text/plain': text, ...Object.fromEntries(hints) })]);
  } catch {
    await clipboard.writeText(text);
  }
}

/** Puts secrets on the clipboard and takes them off again. */
export class SecretClipboard {
  private ours: string | null = null;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly clearAfterSeconds: () => number) {}

  async copy(secret: string): Promise<void> {
    clearTimeout(this.timer);
    await writeConcealed(secret);
    this.ours = secret;
    const seconds = this.clearAfterSeconds();
    clearTimeout(this.timer);
    if (seconds > 0) this.timer = setTimeout(() => void this.clear(), seconds * 1000);
  }

  /** For text that is no secret, and so may stay. */
  async copyPlain(text: string): Promise<void> {
    await clipboard.writeText(text);
  }

  /** Leaves alone whatever the user has copied since. */
  async clear(): Promise<void> {
    const { ours } = this;
    this.ours = null;
    if (ours !== null && (await clipboard.readText()) === ours && this.ours === null) clipboard.clear();
  }
}
