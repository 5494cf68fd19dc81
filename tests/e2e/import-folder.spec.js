import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, forEachForm, test } from '../support/desk.js';

/** A project with one token in three files, a second apart from its client, and others that must not be found. */
function makeProject(desk, fillers = 0) {
  const { client, simulator } = desk;
  const [token, apart, hidden] = [0, 1, 2].map(() => simulator.zoho.makeRefreshToken(client));
  const dotEnv = (refreshToken) =>
    `ZOHO_CLIENT_ID=${client.clientId}\nZOHO_CLIENT_SECRET=${client.clientSecret}\nZOHO_REFRESH_TOKEN=${refreshToken}\nZOHO_DC=us`;
  const files = {
    '.env': dotEnv(token),
    '.env.example': 'ZOHO_CLIENT_ID=1000.XXXXXXXXXXXXXXXXXXXXXXXXXXXXXX',
    'src/sync é.py': `import os\nREFRESH_TOKEN = "${token}"`,
    'logs/run.log': `sent ${token} at noon`,
    'cache/token.json': JSON.stringify({ refresh_token: apart, api_domain: 'https://www.zohoapis.com' }),
    'node_modules/a/.env': dotEnv(hidden),
    'tools/pyvenv.cfg': '',
    'tools/.env': dotEnv(hidden),
    'data.bin': `\0\0\0\0${dotEnv(hidden)}`,
    'big.txt': `${dotEnv(hidden)}${' '.repeat(2 ** 20)}`,
    '../outside/.env': dotEnv(hidden),
    ...Object.fromEntries(Array.from({ length: fillers }, (_, number) => [`z/${number}.txt`, ''])),
  };
  const folder = join(desk.folder, 'my project');
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  for (const [name, target] of Object.entries({ out: '../outside', 'out.env': '../outside/.env', loop: '.' }))
    symlinkSync(target, join(folder, name));
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  const isUnchanged = () =>
    Object.entries(files).every(
      ([path, content]) => path.startsWith('z/') || readFileSync(join(folder, path), 'utf8') === content,
    );
  return { folder, isUnchanged };
}

forEachForm(() => {
  test('ztm import FOLDER shows each find once with its files, up to its cap, and changes none', async ({ desk }) => {
    await desk.open();
    const { folder, isUnchanged } = makeProject(desk, 10_000);
    const { stdout, stderr } = await desk.ztm(['import', folder, '--dry-run', '--json']);
    expect(JSON.parse(stdout)).toMatchObject([
      { clientId: desk.client.clientId, region: 'us', files: ['.env', 'logs/run.log', 'src/sync é.py'] },
      { clientId: null, files: ['cache/token.json'] },
    ]);
    expect(stderr).toMatch(/500 files so far[^]*stopped at the limit of 10,000 files[^]*larger than 1 MiB: 1 file/);
    rmSync(join(folder, 'z'), { recursive: true });
    const imported = await desk.ztm(['import', '.'], { cwd: folder });
    expect(imported).toMatchObject({
      code: 1,
      stdout: 'Added: Zoho US\n',
      stderr: expect.stringMatching(/client ID is missing[^]*plain text:\n {2}\.env/),
    });
    expect(
      desk.simulator.zoho.issuedSecrets.filter((secret) => (stdout + stderr + imported.stderr).includes(secret)),
    ).toEqual([]);
    mkdirSync(join(folder, 'z'));
    expect((await desk.ztm(['import', join(folder, 'z')])).stderr).toContain(
      'No Zoho credentials were found in 0 files',
    );
    expect(isUnchanged()).toBe(true);
  });
});

test('a dropped folder shows its progress, can be canceled, and offers its clients to a token that has none', async ({
  desk,
}) => {
  const { folder, isUnchanged } = makeProject(desk, 9000);
  await desk.open();
  await desk.drop(folder);
  await expect(desk.dialog).toContainText(/Looking through my project….*files so far/);
  await desk.button('Cancel').click();
  await expect(desk.dialog).toBeHidden();

  // These files only made the first search last long enough to cancel.
  rmSync(join(folder, 'z'), { recursive: true });
  await desk.drop(folder);
  await expect(desk.dialog.getByRole('listitem')).toContainText([/\.env.*run\.log.*sync é\.py/, /token\.json/], {
    timeout: 60_000,
  });
  await desk.field('Which client is it for?').selectOption(desk.client.clientId);
  await desk.button('Import', desk.dialog).click();
  await expect(desk.dialog).toContainText('still hold secrets in plain text');
  await desk.button('Done').click();
  await expect(desk.rows).toHaveCount(2);
  expect(isUnchanged()).toBe(true);
});
