// Keeps the list that the shells' completions read. Like the socket, it is there only while command-line access is on.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NAMES_FILE } from '../../core/contracts/socket';
import { oneLine } from '../../core/text/clean';
import type { TokenService } from '../tokens/service';

const PAUSE_MS = 50;

export function keepNamesFile(service: TokenService, directory: string): void {
  const path = join(directory, NAMES_FILE);
  let names = new Map<string, string>();
  let isOn = false;
  let isDue = false;
  let writtenAt = 0;

  function write(): void {
    isDue = false;
    writtenAt = performance.now();
    isOn = service.settings.preferences.commandLine;
    names = new Map(service.tokens.map(({ id, name }) => [id, name]));
    try {
      if (isOn) writeFileSync(path, [...names.values()].map((name) => `${oneLine(name)}\n`).join(''), { mode: 0o600 });
      else rmSync(path, { force: true });
    } catch {
      // The settings file reports a failing disk.
    }
  }

  service.subscribe((ids) => {
    const isStale =
      isOn !== service.settings.preferences.commandLine || ids.some((id) => names.get(id) !== service.view(id)?.name);
    if (!isStale || isDue) return;
    isDue = true;
    // At once, unless changes come in a stream.
    setTimeout(write, Math.max(0, writtenAt + PAUSE_MS - performance.now()));
  });
  write();
}
