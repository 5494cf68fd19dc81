// Electron's own unpacker is a native module. Windows cannot load it without the Visual C++ runtime, and Smart App
// Control blocks it because it is unsigned. Windows's own tar.exe needs neither, and reads zip files.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

export const TAR_FAILED = 'Electron’s unpacker could not be loaded, and tar.exe failed';

export const unpackerDidNotLoad = (installerOutput: string) => installerOutput.includes('native binding');

/** Finishes the work of Electron's installer, which puts a zip in `downloads` only once its checksum is right. */
export function unpackWithWindowsTar(downloads: string, folder: string): void {
  const zip = readdirSync(downloads, { recursive: true, encoding: 'utf8' }).find((name) => name.endsWith('.zip'));
  if (!zip) throw new Error(`${TAR_FAILED}: there is no zip file.`);
  const dist = join(folder, 'dist');
  mkdirSync(dist, { recursive: true });

  // Not the first tar on the Path, which may be Git's and cannot read a zip.
  const tar = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'tar.exe');
  // A relative path leaves out the user's name, which tar.exe may not be able to spell in its code page.
  const args = ['-xf', relative(dist, join(downloads, zip))];
  const { status, stderr, error } = spawnSync(tar, args, { cwd: dist, encoding: 'utf8', windowsHide: true });
  if (status !== 0) throw new Error(`${TAR_FAILED}: ${error?.message ?? stderr}`);
  writeFileSync(join(folder, 'path.txt'), 'electron.exe');
}
