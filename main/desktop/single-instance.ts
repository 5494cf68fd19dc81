import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { app } from 'electron';
import { assertWritable, type Profile } from '../profile';

export const BACKGROUND_FLAG = '--background';
const VIRTUAL_DISPLAY_FLAG = '--virtual-display';
const HANDOVER_TRIES = 40;

export const onVirtualDisplay = process.argv.includes(VIRTUAL_DISPLAY_FLAG);
/** An app that ztm started over ssh or from cron has a display that nobody sees. It gives way to one that has a real one. */
const takesOver = (argv: string[]) => !argv.includes(BACKGROUND_FLAG) && !argv.includes(VIRTUAL_DISPLAY_FLAG);

/** False if the profile is open in another process, which has then been asked to show its window. */
export function claimProfile({ directory }: Profile): boolean {
  // The lock lives in this folder, so each profile has its own.
  app.setPath('userData', join(directory, 'chromium'));
  const unseenMarker = join(directory, 'on-virtual-display');
  const tries = takesOver(process.argv) && existsSync(unseenMarker) ? HANDOVER_TRIES : 1;
  for (let attempt = 1; !app.requestSingleInstanceLock(); attempt++) {
    if (attempt === tries) {
      // The lock also fails on a full or read-only disk, which must not pass for another instance.
      assertWritable(directory);
      return false;
    }
    // Blocks on purpose: the app must not become ready before it has the profile.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
  }
  if (onVirtualDisplay) writeFileSync(unseenMarker, '');
  else if (existsSync(unseenMarker)) rmSync(unseenMarker);
  return true;
}

export function onSecondStart(showWindow: () => void): void {
  app.on('second-instance', (_event, argv) => {
    if (onVirtualDisplay && takesOver(argv)) app.quit();
    else if (!argv.includes(BACKGROUND_FLAG)) showWindow();
  });
}

/** The launcher holds the other end, so the app does not outlive it. */
export function quitWhenInputEnds(): void {
  new Socket({ fd: 0, writable: false })
    .on('error', () => {})
    .on('close', () => app.quit())
    .resume();
}
