import * as electron from 'electron';
import { AppError } from '../../core/errors';
import { SerialQueue } from '../../core/serial-queue';
import { usesWayland } from '../platform/wayland';
import * as waylandClipboard from './wayland-clipboard';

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

export type CopyOrigin = 'window' | 'tray';

/** Puts secrets on the clipboard and takes them off again. A copy that did not happen is an error. */
export class SecretClipboard {
  private ours: string | null = null;
  /** One step at a time, so that quitting in the middle of a copy still clears it. */
  private readonly steps = new SerialQueue();
  private timer: NodeJS.Timeout | undefined;
  private readonly wayland = usesWayland(process.platform, process.env) ? waylandClipboard : null;

  constructor(
    private readonly clearAfterSeconds: () => number,
    private readonly windowHasFocus: () => boolean,
  ) {}

  copy(secret: string, from: CopyOrigin = 'window'): Promise<void> {
    return this.steps.run(async () => {
      await this.write(secret, from, writeConcealed);
      this.ours = secret;
      const seconds = this.clearAfterSeconds();
      clearTimeout(this.timer);
      if (seconds > 0) this.timer = setTimeout(() => void this.clear(), seconds * 1000);
    });
  }

  /** For text that is no secret, and so may stay. */
  copyPlain(text: string): Promise<void> {
    return this.steps.run(() => this.write(text, 'window', async () => clipboard.writeText(text)));
  }

  /** Leaves alone whatever the user has copied since. */
  clear(): Promise<void> {
    return this.steps.run(async () => {
      const { ours } = this;
      this.ours = null;
      if (ours === null) return;
      const { wayland } = this;
      const onWayland = (await wayland?.paste()) ?? null;
      if ((onWayland ?? (await clipboard.readText())) !== ours) return;
      if (onWayland === null) clipboard.clear();
      else await wayland?.clear();
    });
  }

  private async write(text: string, from: CopyOrigin, writeInChromium: (text: string) => Promise<void>): Promise<void> {
    if (this.wayland) {
      const focused = from === 'window' && this.windowHasFocus();
      return this.wayland.copy(text, focused ? () => writeInChromium(text) : null);
    }
    await writeInChromium(text);
    if ((await clipboard.readText()) !== text) throw new AppError('clipboard');
  }
}
