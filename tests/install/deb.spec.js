// Builds the deb, and really installs and removes it with apt.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { runtime } from '../support/app.js';
import { expect, overSocket, test } from '../support/desk.js';
import { documented } from '../support/docs.js';
import { asRoot, ordinaryUser } from '../support/ordinary-user.js';
import { procFile, processesWith } from '../support/processes.js';
import { apiVerdict } from '../support/zoho.js';

const MENU_ENTRY = '/usr/share/applications/zoho-token-manager.desktop';
/** The docs' command, with its questions answered. The tests' sudo is asRoot. */
const apt = (text, options = '') =>
  asRoot(['sh', '-ec', `sudo() { "$@" -y ${options}; }\n${documented('docs/install.md', text)}`], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });

test.afterAll(() => asRoot(['dpkg', '--purge', 'zoho-token-manager']));

test('the deb does the main job for an ordinary user in the sandbox, and leaves the tokens when it goes', async ({
  desk,
}) => {
  test.setTimeout(900_000);
  rmSync('release', { recursive: true, force: true });
  execFileSync('sh', ['-ec', documented('docs/install.md', 'npm run package')], { stdio: 'pipe' });
  apt('apt install');
  execFileSync('desktop-file-validate', [MENU_ENTRY]);
  const entry = Object.fromEntries(
    readFileSync(MENU_ENTRY, 'utf8')
      .split('\n\n')[0]
      .split('\n')
      .map((line) => line.split('=')),
  );
  expect(existsSync(`/usr/share/icons/hicolor/scalable/apps/${entry.Icon}.svg`)).toBe(true);
  expect(execFileSync('stat', ['-c', '%U %a', '/opt/zoho-token-manager/chrome-sandbox'], { encoding: 'utf8' })).toBe(
    'root 4755\n',
  );

  const user = ordinaryUser(desk);
  await user.logIn();
  await desk.open({ command: user.command(entry.Exec) });
  await desk.add();
  const token = await desk.copied();
  expect(await apiVerdict(desk.simulator, token)).toBe('accepted');
  const [renderer] = processesWith(desk.home).filter((pid) => procFile(pid, 'cmdline').includes('--type=renderer'));
  expect(procFile(renderer, 'status')).toMatch(
    new RegExp(`^Uid:\\s${user.uid}\\b[^]*^NSpid:\\s\\d+\\s\\d+[^]*^Seccomp:\\s2`, 'm'),
  );
  await desk.app.quit();
  expect(desk.app.output.replace(/DevTools listening.*/, '').trim()).toBe('');

  // A `node` that fails stands first on the path, and with the app closed, ztm has to start it.
  desk.file('node', '#!/bin/sh\nexit 99');
  execFileSync('chmod', ['755', `${desk.folder}/node`]);
  const ztm = (args, env) => desk.ztm(args, { command: user.command(`PATH=${desk.folder}:/usr/bin:/bin`, 'ztm'), env });
  const printed = { code: 0, stdout: `${token}\n` };
  expect((await ztm(['completion', 'fish'])).stdout).toBe(
    readFileSync('/usr/share/fish/vendor_completions.d/ztm.fish', 'utf8'),
  );
  expect(await ztm(['token', 'CRM'])).toEqual({ ...printed, stderr: '' });
  const socket = (await ztm(['socket'])).stdout.trim();
  process.kill(JSON.parse((await overSocket(socket, 'GET', '/v1/status')).body).pid);
  await expect.poll(() => processesWith('/opt/zoho-token-manager/')).toEqual([]);
  expect((await ztm(['list'], { ZTM_SIMULATOR: '' })).stderr).toContain(
    runtime.official ? 'access_off' : 'ZTM_ALLOW_FALLBACK=1',
  );

  apt('apt install', '--reinstall');
  apt('apt remove');
  expect(['/usr/bin/ztm', '/opt/zoho-token-manager', MENU_ENTRY].filter((path) => existsSync(path))).toEqual([]);
  apt('apt install');
  expect(await ztm(['token', 'CRM'], { DISPLAY: '' })).toMatchObject(printed);
  expect(execFileSync(process.execPath, ['scripts/smoke.js', '/usr/bin/ztm'], { encoding: 'utf8' })).toContain('works');
});
