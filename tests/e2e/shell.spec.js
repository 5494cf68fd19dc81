import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, forEachForm, test } from '../support/desk.js';
import { documented } from '../support/docs.js';

const NAMES = ['Acme: EU=1', `Bob's "$(touch ran)" \`x\` *!`, 'Müller 株式会社', 'crm'];
const SHELLS = { bash: 'bash --norc -i', zsh: 'zsh -f -i', fish: 'fish --no-config -i' };

/** Sets a shell up as the docs say and types each line on a terminal. Returns the words that ztm would have got. */
async function typeInto(desk, shell, lines) {
  const log = desk.file('words', '');
  const record = `printf '%s|' ${shell === 'fish' ? '$argv' : '"$@"'} >> ${log}; echo >> ${log}`;
  const standIn = shell === 'fish' ? `function ztm; ${record}; end` : `ztm() { ${record}; }`;
  const setUp = documented('docs/command-line.md', `ztm completion ${shell}`, shell);
  const input = `${setUp}${standIn}\n${lines.join('\n')}\nexit\n`;
  await desk.shell(`timeout 20 script -qc '${SHELLS[shell]}' /dev/null`, {
    input,
    env: { TERM: 'xterm', LANG: 'C.UTF-8', LC_ALL: 'C.UTF-8' },
  });
  return readFileSync(log, 'utf8').trimEnd().split('\n');
}

forEachForm(() => {
  test('bash, zsh and fish complete commands, options and any name, and never start the app', async ({ desk }) => {
    await desk.open();
    for (const name of NAMES) await desk.seed(name);
    await desk.app.quit();
    desk.file('notes.env', '');
    const typed = {
      'ztm tok\tAc\t--fo\tbe\t': 'token|Acme: EU=1|--format|bearer|',
      'ztm revoke Bo\t': `revoke|${NAMES[1]}|`,
      'ztm activity "Bo\t': `activity|${NAMES[1]}|`,
      "ztm token --min-valid 5 'M\t": `token|--min-valid|5|${NAMES[2]}|`,
      'ztm api Müller\\ \tDE\t': `api|${NAMES[2]}|DELETE|`,
      'ztm lend --read\tcr\tprinten\tnote\t': 'lend|--read-only|crm|printenv|notes.env|',
      'ztm import note\t--region j\t': 'import|notes.env|--region|jp|',
    };
    for (const shell of Object.keys(SHELLS))
      expect(await typeInto(desk, shell, Object.keys(typed)), shell).toEqual(Object.values(typed));
    expect((await desk.ztm(['completion', 'powershell'])).stdout).toContain("'token 0' { '@names' }");
    expect([desk.socket, join(desk.folder, 'ran')].filter((path) => existsSync(path))).toEqual([]);
  });
}, ['npm', 'sanitized']);

test('names follow a rename, and are withdrawn with command-line access', async ({ desk }) => {
  await desk.open();
  const { id } = await desk.seed('crm');
  const completed = async () => (await typeInto(desk, 'bash', ['ztm token cu\t']))[0];
  await desk.ask('rename', { id, name: 'customer' });
  await expect.poll(completed).toBe('token|customer|');
  await desk.ask('setPreferences', { commandLine: false });
  await expect.poll(completed).toBe('token|cu|');
});

test('each command has help, whose options it takes and whose example works', async ({ desk }) => {
  const { client, simulator } = desk;
  await desk.open();
  await desk.seed('crm');
  const eu = simulator.zoho.enableIn('eu', client);
  desk.file(
    'self_client.json',
    JSON.stringify({ client_id: eu.clientId, client_secret: eu.clientSecret, code: simulator.zoho.makeCode(eu) }),
  );
  const commands = /command: (.*)\./.exec((await desk.ztm([])).stderr)[1].split(', ');
  const overview = (await desk.ztm(['--help'])).stdout;
  const last = ['revoke', 'lock'];
  for (const command of [...commands.filter((name) => !last.includes(name)), ...last]) {
    const help = (await desk.ztm([command, '--help'])).stdout;
    expect([overview, help]).toEqual([
      expect.stringContaining(`  ztm ${command} `),
      expect.stringContaining(`Usage:\n  ztm ${command} `),
    ]);
    expect((overview + help).split('\n').filter((line) => line.length > 80)).toEqual([]);
    const flags = [...help.matchAll(/^  (?:-\w, )?(--[\w-]+)( \S)?/gm)].map(([, flag, value]) =>
      value ? `${flag}=1` : flag,
    );
    if (flags.length > 0) {
      const { stderr } = await desk.ztm([command, ...(command === 'scopes' ? ['check'] : []), ...flags, '--last']);
      expect(stderr).toBe(`ztm: Unknown option '--last'.\nSee ztm ${command} --help.\n`);
    }
    expect(await desk.shell(help.split('Example:\n')[1]), command).toMatchObject({ code: 0 });
  }
  expect((await desk.ztm(['help', 'api'])).stdout).toContain('--include');
});

test('tables use the window’s words, and JSON keeps its own', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  desk.simulator.zoho.revoke('us', [...desk.simulator.zoho.refreshTokens.keys()][0]);
  await desk.ztm(['token', 'crm', '--refresh']);
  const { stdout } = await desk.shell('ztm list; ztm activity; ztm list --json; ztm activity --json');
  expect(stdout).toMatch(/Needs reconnect.*Refresh and get an access token.*Failed: token_dead.*"dead".*"refresh"/s);
});
