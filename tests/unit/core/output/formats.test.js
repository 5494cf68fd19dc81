import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileStore } from '@zohocrm/nodejs-sdk-8.0';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { exportFileName, exportText } from '../../../../core/output/exports';
import { formatAccessToken } from '../../../../main/tokens/using/format-for-output';

const token = {
  name: '=Sales, "EU"',
  region: 'eu',
  environment: 'sandbox',
  scopes: ['ZohoCRM.users.READ'],
  clientId: '1000.ID',
  clientSecret: 'secret',
  refreshToken: 'refresh',
  orgId: null,
  organizations: [],
  destination: { apiUrl: null, orgId: null },
};
const access = { accessToken: 'access', expiresAt: 1_800_000_000_000 };
const formatted = (format, accessToken = 'access', platform = 'linux') =>
  formatAccessToken(format, { ...access, accessToken, token }, platform);
const shell = (script) => execFileSync('sh', ['-c', script], { encoding: 'utf8' });

test('each format says what its tools expect', async () => {
  expect(await Promise.all(['token', 'header', 'bearer', 'env'].map((format) => formatted(format)))).toEqual([
    'access',
    'Authorization: Zoho-oauthtoken access',
    'Authorization: Bearer access',
    'ZOHO_ACCESS_TOKEN=access\nZOHO_API_DOMAIN=https://sandbox.zohoapis.eu\nZOHO_ACCOUNTS_URL=https://accounts.zoho.eu\nZOHO_API_URL=https://sandbox.zohoapis.eu/crm/v8',
  ]);
  expect(JSON.parse(await formatted('json'))).toEqual({
    name: token.name,
    accessToken: 'access',
    expiresAt: '2027-01-15T08:00:00.000Z',
    region: 'eu',
    apiDomain: 'https://sandbox.zohoapis.eu',
    accountsUrl: 'https://accounts.zoho.eu',
    scopes: token.scopes,
    apiUrl: 'https://sandbox.zohoapis.eu/crm/v8',
    orgId: null,
  });
});

test('on Windows the curl command suits cmd.exe and PowerShell, or is refused', async () => {
  expect(await formatted('curl', 'a&b', 'win32')).toBe(
    'curl.exe -H "Authorization: Zoho-oauthtoken a&b" "https://sandbox.zohoapis.eu/crm/v8/users?type=CurrentUser"',
  );
  for (const unsafe of ['a"b', '%PATH%', '$(calc)', 'a`b', 'a!b!', 'a\\'])
    expect(() => formatted('curl', unsafe, 'win32')).toThrow('safely');
});

// Windows has no POSIX shell.
test.skipIf(process.platform === 'win32')(
  'a real shell reads any value back unchanged from the curl command, the .env lines and the exported .env',
  async () => {
    const awkward = fc.string({
      unit: fc.constantFrom(...`a ' " $ \` \\ ; & # ~ * ! ( ) { } | = $(echo) $HOME`.split(' '), ' '),
      minLength: 1,
    });
    await fc.assert(
      fc.asyncProperty(awkward, async (value) => {
        expect(shell(`curl() { printf '%s\\n' "$@"; }\n${await formatted('curl', value)}`)).toBe(
          `-H\nAuthorization: Zoho-oauthtoken ${value}\nhttps://sandbox.zohoapis.eu/crm/v8/users?type=CurrentUser\n`,
        );
        expect(shell(`${await formatted('env', value)}\nprintf %s "$ZOHO_ACCESS_TOKEN"`)).toBe(value);
        const exported = exportText(
          { kind: 'env' },
          { ...token, name: value, refreshToken: value, scopes: [value], access },
        );
        expect(shell(`${exported}printf %s "$ZOHO_REFRESH_TOKEN$ZOHO_SCOPES"`)).toBe(value + value);
      }),
      { seed: 4, numRuns: 150 },
    );
  },
);

test("Zoho's Node SDK reads the exported CSV", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ztm-csv-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, exportFileName('csv', '../' + token.name));
  writeFileSync(file, exportText({ kind: 'csv' }, { ...token, access }));
  expect(file).toBe(join(folder, 'sales-eu.csv'));
  expect(await new FileStore(file).findTokenById('1')).toMatchObject({
    clientID: '1000.ID',
    clientSecret: 'secret',
    refreshToken: 'refresh',
    accessToken: 'access',
    expiresIn: '1800000000000',
    apiDomain: 'https://sandbox.zohoapis.eu',
  });
});
