// The app without its window, for Windows Node: the real token service, Credential Manager, files and pipes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveLoans } from '../../main/loans/port/server';
import { openProfile } from '../../main/profile';
import { openSockets } from '../../main/socket/listen';
import { openDisk } from '../../main/storage/disk';
import { openSystemKeychain } from '../../main/storage/system-keychain';
import { KeychainItems } from '../../main/storage/keychain-items';
import { systemClock } from '../../main/clock';
import { TokenService } from '../../main/tokens/service';
import { createHttp } from '../../main/zoho/http';
import { nodeTransport } from '../../main/zoho/node-transport';

const { directory, keychainService, machine, simulator } = openProfile(false);
const service = new TokenService({
  clock: systemClock,
  disk: openDisk(directory),
  keychainItems: new KeychainItems(openSystemKeychain, keychainService),
  http: createHttp({ fetch, simulator }),
  transport: nodeTransport(simulator),
  serveLoans,
  proxyFolder: join(directory, 'proxy-certificates'),
  defaults: { clipboardSeconds: 60, commandLine: true, keepRunning: false, startAtLogin: false },
});
void openSockets(service, machine, { demo: false, onUse() {} }).then(() =>
  writeFileSync(join(directory, 'listening'), ''),
);
