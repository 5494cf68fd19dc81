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
  const recorder = shell === 'fish' ? `function ztm; ${record}; end` : `ztm() { ${record}; }`;
  const setUp = documented('docs/command-line.md', `ztm completion ${shell}`, shell);
  const input = `${setUp}${recorder}\n${lines.join('\n')}\nexit\n`;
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

test('the examples that need a real process work', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  for (const command of ['exec', 'socket']) {
    const [, example] = (await desk.ztm([command, '--help'])).stdout.split('Example:\n');
    expect(await desk.shell(example), command).toMatchObject({ code: 0, stdout: expect.stringContaining('/') });
  }
});
