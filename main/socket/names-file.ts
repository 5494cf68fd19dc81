// Keeps the list that the shells' completions read. Like the socket, it is there only while command-line access is on.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NAMES_FILE } from '../../core/contracts/socket';
import { oneLine } from '../../core/text/clean';
import { diskError } from '../storage/disk-error';
import type { TokenService } from '../tokens/service';

const WRITE_DELAY_MS = 50;

export function keepNamesFile(service: TokenService, directory: string): void {
  const path = join(directory, NAMES_FILE);
  let names = new Map<string, string>();
  let isOn = false;

  const writer = service.delayedWrites.addWriter(WRITE_DELAY_MS, () => {
    isOn = service.settings.preferences.commandLine;
    names = new Map(service.tokens.map(({ id, name }) => [id, name]));
    const lines = [...names.values()].map((name) => `${oneLine(name)}\n`);
    try {
      if (isOn) writeFileSync(path, lines.join(''), { mode: 0o600 });
      else rmSync(path, { force: true });
    } catch (error) {
      throw diskError('write', path, error);
    }
  });

  service.subscribe((ids) => {
    const isRenamed = ids.some((id) => names.get(id) !== service.view(id)?.name);
    if (isRenamed || isOn !== service.settings.preferences.commandLine) writer.writeSoon();
  });
  writer.writeNow();
}
