// An app that starts as administrator makes pipes that are closed to the same user's other programs.
import { spawnSync } from 'node:child_process';

/** The integrity levels High and System. Their names are translated, and these IDs are not. */
const ELEVATED = /\bS-1-16-(12288|16384)\b/;

function listOwnGroups(): string {
  // By its full path, since Git's shell has another whoami.
  const whoami = `${process.env.SystemRoot}\\System32\\whoami.exe`;
  return spawnSync(whoami, ['/groups'], { encoding: 'latin1', windowsHide: true }).stdout ?? '';
}

/** What to say before starting the app from this process, if anything. */
export function administratorWarning(platform: string, listGroups = listOwnGroups): string | null {
  if (platform !== 'win32' || !ELEVATED.test(listGroups())) return null;
  return 'The app is starting as administrator, so ztm may not reach it from an ordinary terminal. To change that, quit the app and open it as yourself.';
}
