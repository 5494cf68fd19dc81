import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND_NAMES, loadCommand } from '../../../../cli/commands/catalog';
import { World } from '../../../support/world';
import { ztm } from '../../../support/ztm';

const SECRET = `1000.${'0a'.repeat(16)}.${'1b'.repeat(16)}`;
const printed = async (words) => (await ztm(null, words)).stdout;

test('ztm alone shows the help', async () => {
  const help = await ztm(null, '--help');
  expect(help).toEqual({ code: 0, stdout: expect.stringContaining('Examples:'), stderr: '' });
  for (const words of [[], 'help', '-h', 'help --help']) expect(await ztm(null, words)).toEqual(help);
});

test.each(COMMAND_NAMES)('the flags of %s are in its help and completions, and are accepted', async (name) => {
  const [overview, help] = [await printed('--help'), await printed(`${name} --help`)];
  expect(overview).toContain(`  ztm ${name} `);
  expect(help).toContain(`Usage:\n  ztm ${name} `);
  expect(await printed(`help ${name}`)).toBe(help);
  expect((overview + help).split('\n').filter((line) => line.length > 80)).toEqual([]);

  const shown = [...help.matchAll(/^  (?:-\w, )?(--[\w-]+)( \S)?/gm)];
  const declared = Object.keys((await loadCommand(name)).flags ?? {}).map((flag) => `--${flag}`);
  expect(shown.map(([, flag]) => flag)).toEqual(declared);
  expect(await printed('completion bash')).toContain(`'${name} -') offer='${[...declared, '--help'].join(' ')}'`);
  const given = shown.map(([, flag, value]) => (value ? `${flag}=1` : flag));
  expect((await ztm(null, [name, ...given, '--last'])).stderr).toBe(
    `ztm: Unknown option '--last'.\nSee ztm ${name} --help.\n`,
  );
});

// shell.spec.js runs the other two.
test.each(COMMAND_NAMES.filter((name) => !['exec', 'socket'].includes(name)))(
  'the example of %s works',
  async (name) => {
    const world = await World.create();
    onTestFinished(() => world.destroy());
    await world.add({ name: 'crm' });
    world.service.setPreferences({ commandLine: true });
    const { zoho } = world.simulator;
    const eu = zoho.enableIn('eu', world.client);
    const file = join(world.directory, 'self_client.json');
    writeFileSync(
      file,
      JSON.stringify({ client_id: eu.clientId, client_secret: eu.clientSecret, code: zoho.makeCode(eu) }),
    );
    const [, example] = (await printed(`${name} --help`)).split('Example:\n  ztm ');
    const words = example
      .trim()
      .split(' ')
      .map((word) => (word === 'self_client.json' ? file : word));
    expect(await ztm(world, words)).toMatchObject({ code: 0 });
  },
);

test.each([
  ['tokn crm', "Unknown command 'tokn'. Did you mean 'token'?"],
  ['loan', "Unknown command 'loan'. Did you mean 'loans'?"],
  ['help lned', "Did you mean 'lend'?"],
  ['version', "Did you mean '--version'?"],
  ['--verison', "Unknown option '--verison'. Did you mean '--version'?"],
  ['lend crm --readonly true', "Unknown option '--readonly'. Did you mean '--read-only'?"],
  ['token crm --json', "Unknown option '--json'. Use --format json."],
  ['token crm --min=5', "Unknown option '--min'. Did you mean '--min-valid'?"],
  ['list -json', "Did you mean '--json'?"],
  ['scopes minimise a', "Did you mean 'minimize'?"],
  ['loans lsit', "Did you mean 'list'?"],
  ['bogus', "Unknown command 'bogus'. Choose one of list,"],
  ['constructor', 'Unknown command'],
  ['list --constructor', 'Unknown option'],
  ['list --what', "Unknown option '--what'."],
  ['token', 'An argument is missing'],
  ['token a b', 'Too many arguments'],
  ['token a --format', 'argument missing'],
  ['token a --format xml', '--format must be'],
  ['token a --min-valid soon', '--min-valid takes'],
  ['activity a b', 'Too many arguments'],
  ['exec a', 'Give the command'],
  ['revoke a', 'Add --yes'],
  ['can a FETCH /', 'METHOD must be'],
  ['scopes', 'Choose scopes check'],
  ['scopes minimize a --json', '--json goes with'],
  ['loans end', 'Give ID'],
])('ztm %s is a wrong call', async (words, explanation) => {
  expect(await ztm(null, words)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(explanation) });
});

test.each([
  '%',
  '--%',
  'help %',
  'list --%',
  'list -%',
  'list --token=%',
  'list --json=%',
  'list %',
  'loans %',
  'scopes %',
])('a secret in "ztm %s" is not repeated', async (form) => {
  const { code, stdout, stderr } = await ztm(null, form.replace('%', SECRET));
  expect(code).toBe(2);
  expect(stdout + stderr).not.toContain('0a0a');
});
