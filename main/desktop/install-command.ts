import {
  accessSync,
  constants,
  copyFileSync,
  cpSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { AppError } from '../../core/errors';
import type { CommandLink } from '../../core/contracts/ipc';
import { appImagePath } from '../platform/app-image';
import { planCommandLink, type LinkPlan } from '../platform/command-link';
import { diskError } from '../storage/disk-error';

const appImage = appImagePath(process.env, process.execPath);

function canWrite(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

const plan = () =>
  planCommandLink({
    platform: process.platform,
    packaged: app.isPackaged,
    appImage,
    resources: process.resourcesPath,
    home: homedir(),
    env: process.env,
    canWrite,
  });

const temporaryPlaceError = () =>
  new AppError('invalid_input', {
    message: 'The app is running from a temporary place.',
    next: 'Move it to Applications, open it there, and try again.',
  });

/** A link to a copy of this app that has since moved is `stale`, and ours to replace. */
function stateOf({ link, relay }: LinkPlan): 'absent' | 'ours' | 'stale' | 'taken' {
  const stats = lstatSync(link, { throwIfNoEntry: false });
  if (!stats) return 'absent';
  const target = stats.isSymbolicLink() ? readlinkSync(link) : '';
  if (target === relay) return 'ours';
  return target.endsWith('.app/Contents/Resources/bin/ztm') ? 'stale' : 'taken';
}

/** Each file is replaced by a rename, since a running ztm cannot be written over. */
function copyOutOfAppImage(folder: string, image: string): void {
  const source = join(process.resourcesPath, 'bin');
  cpSync(join(source, 'answers'), join(folder, 'answers'), { recursive: true });
  const draft = join(folder, 'draft');
  for (const name of ['ztm', 'start-app', 'app']) {
    rmSync(draft, { force: true });
    if (name === 'app') symlinkSync(image, draft);
    else copyFileSync(join(source, name), draft);
    renameSync(draft, join(folder, name));
  }
}

export function commandLink(): CommandLink | null {
  const planned = plan();
  return planned && { path: planned.link, installed: stateOf(planned) === 'ours', onPath: planned.onPath };
}

/** The installers' ztm, at a path that outlasts this run of the app. */
export function lastingRelayPath(): string {
  const planned = plan();
  if (!planned) return join(process.resourcesPath, 'bin', process.platform === 'win32' ? 'ztm.exe' : 'ztm');
  if (planned.isTemporaryPlace) throw temporaryPlaceError();
  if (appImage && stateOf(planned) !== 'ours')
    throw new AppError('not_found', {
      message: 'An AppImage has no ztm that another program can start.',
      next: 'Turn on “Install the ztm command” in Settings, and try again.',
    });
  return planned.relay;
}

export function setCommandInstalled(installed: boolean): void {
  const planned = plan();
  if (!planned) throw new AppError('invalid_input');
  const { link, relay, isTemporaryPlace } = planned;
  if (installed && isTemporaryPlace) throw temporaryPlaceError();
  if (stateOf(planned) === 'taken')
    throw new AppError('duplicate', {
      message: `There is another program at ${link}, which was left alone.`,
      next: 'If it is npm’s ztm, it works with this app too. Otherwise remove it and try again.',
    });
  try {
    if (appImage && installed) copyOutOfAppImage(dirname(relay), appImage);
    if (appImage && !installed) rmSync(dirname(relay), { recursive: true, force: true });
    if (installed && stateOf(planned) === 'ours') return;
    rmSync(link, { force: true });
    if (!installed) return;
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(relay, link);
  } catch (error) {
    throw diskError('write', link, error);
  }
}

/** Keeps an AppImage's ztm in step with the AppImage that was last opened. */
export function renewCommand(): void {
  if (appImage && commandLink()?.installed) setCommandInstalled(true);
}
