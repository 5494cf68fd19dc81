import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { AppError } from '../core/errors';
import type { Mode } from '../core/tokens';
import {
  demoDirectory,
  isPrivateDirectory,
  keychainService,
  profileDirectory,
  scratchDirectory,
  simulatorOrigin,
  type Machine,
} from '../core/contracts/profile';
import { diskError } from './storage/disk-error';

export interface Profile {
  mode: Mode;
  machine: Machine;
  directory: string;
  keychainService: string;
  simulator: string | null;
}

function makeDirectory(directory: string): void {
  try {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw diskError('write', directory, error);
  }
}

/** The user's own folder among the temporary files. Anyone can create that name first, so its owner is checked. */
export function claimScratchDirectory(machine: Machine): string {
  const directory = scratchDirectory(machine);
  makeDirectory(directory);
  if (isPrivateDirectory(lstatSync(directory), machine)) return directory;
  throw new AppError('disk', {
    message: `${directory} is not private to you.`,
    next: 'Delete it and start the app again.',
  });
}

/** Throws if the folder cannot take a file. */
export function assertWritable(directory: string): void {
  const probe = join(directory, `write-check-${process.pid}`);
  try {
    writeFileSync(probe, 'x');
  } catch (error) {
    throw diskError('write', directory, error);
  } finally {
    if (existsSync(probe)) rmSync(probe);
  }
}

export function openProfile(demo: boolean): Profile {
  const machine = { env: process.env, platform: process.platform, home: homedir(), uid: process.getuid?.() };
  const simulator = demo ? null : simulatorOrigin(process.env.ZTM_SIMULATOR);
  if (demo) claimScratchDirectory(machine);
  const directory = demo ? demoDirectory(machine) : profileDirectory(machine);
  makeDirectory(directory);
  const usualMode = simulator ? 'simulator' : 'real';
  return {
    mode: demo ? 'demo' : usualMode,
    machine,
    directory,
    keychainService: keychainService(machine, (path) => (existsSync(path) ? realpathSync(path) : path)),
    simulator,
  };
}
