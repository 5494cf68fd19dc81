import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A consultant's folder: one CUSTOMER/.env for each name, each with a client and a refresh token of its own. */
export function writeCustomerFolders(desk, names) {
  const { zoho } = desk.simulator;
  const folder = join(desk.folder, 'customers');
  for (const name of names) {
    const client = zoho.addClient('us');
    const lines = [
      `ZOHO_CLIENT_ID=${client.clientId}`,
      `ZOHO_CLIENT_SECRET=${client.clientSecret}`,
      `ZOHO_REFRESH_TOKEN=${zoho.makeRefreshToken(client)}`,
      'ZOHO_DC=us',
    ];
    mkdirSync(join(folder, name), { recursive: true });
    writeFileSync(join(folder, name, '.env'), lines.join('\n'));
  }
  return { folder };
}
