// What the app decides on systems, and in situations, that the other suites cannot stand in.
import { expect, test } from 'vitest';
import { administratorWarning } from '../../../../cli/launcher/administrator';
import { packagesFor } from '../../../../cli/launcher/libraries';
import { isSupportedNode } from '../../../../cli/launcher/node-version';
import { isNoise } from '../../../../cli/launcher/filter-chromium-log';
import { certificateVariables, downloadFailure, proxyVariables } from '../../../../cli/launcher/official-runtime';
import { sandboxAdvice, settingToAllowNamespaces } from '../../../../cli/launcher/sandbox';
import { connectionFailure } from '../../../../cli/node/socket-request';
import { Pool } from '../../../../core/pool';
import { appImagePath } from '../../../../main/platform/app-image';
import { planCommandLink } from '../../../../main/platform/command-link';
import { loginRefusal, loginSettings, windowsLoginQuery } from '../../../../main/platform/login';
import { mayUseNotifications } from '../../../../main/platform/notifications';
import { refusalOfRealTokens } from '../../../../main/platform/unsafe-launch';
import { windowsProgram } from '../../../../main/relay/windows-program';
import { renameWithRetries } from '../../../../main/storage/disk';
import { keychainTimeoutMs } from '../../../../main/storage/keychain-items';

test('only the Node versions that can require an ES module are accepted', () => {
  const versions = ['18.20.0', '20.18.3', '20.19.0', '21.7.3', '22.11.0', '22.12.0', '24.0.0'];
  expect(versions.filter(isSupportedNode)).toEqual(['20.19.0', '22.12.0', '24.0.0']);
});

test('the download uses the environment’s proxy, or else npm’s, and its failures are named', () => {
  const npm = (name) => ({ proxy: 'http://npm:1', noproxy: 'intranet' })[name] ?? '';
  expect(proxyVariables({}, () => '')).toEqual({});
  expect(proxyVariables({}, npm)).toEqual({
    ELECTRON_GET_USE_PROXY: '1',
    HTTP_PROXY: 'http://npm:1',
    HTTPS_PROXY: 'http://npm:1',
    NO_PROXY: 'intranet',
  });
  expect(proxyVariables({ https_proxy: 'http://own:2' }, npm).HTTPS_PROXY).toBe('http://own:2');
  expect(downloadFailure('ENOSPC: no space left')).toContain('disk is full');
  expect(downloadFailure('TypeError: fetch failed')).toContain('could not be reached');
});

test('the download trusts the system’s roots, and the environment’s or else npm’s', () => {
  const npm = (name) => ({ cafile: '/npm.pem' })[name] ?? '';
  expect(certificateVariables({}, () => '')).toEqual({ NODE_USE_SYSTEM_CA: '1' });
  expect(certificateVariables({}, npm)).toEqual({ NODE_USE_SYSTEM_CA: '1', NODE_EXTRA_CA_CERTS: '/npm.pem' });
  const own = { NODE_USE_SYSTEM_CA: '0', NODE_EXTRA_CA_CERTS: '/own.pem' };
  expect(certificateVariables(own, npm)).toEqual(own);
});

test('only libraries that cannot be loaded are asked for', () => {
  const ldd = (...missing) =>
    ['\tlibc.so.6 => /lib/libc.so.6 (0x1)', ...missing.map((name) => `\t${name} => not found`)].join('\n');
  expect(packagesFor(ldd())).toEqual([]);
  expect(packagesFor(ldd('libnss3.so', 'libsmime3.so', 'libatk-1.0.so.0', 'libsecret-1.so.0'))).toEqual([
    'libnss3',
    'libgtk-3-0',
    'libsecret-1-0',
  ]);
});

test('set-uid is advised only for a path where it works', () => {
  expect(sandboxAdvice('/home/a/chrome-sandbox')).toContain('chmod 4755 /home/a/chrome-sandbox');
  expect(sandboxAdvice('/home/a b/chrome-sandbox')).toMatch(/^(?!.*chmod).*AppArmor/);
});

test.each([
  [{}, null],
  [{ apparmor_restrict_unprivileged_userns: '0', unprivileged_userns_clone: '1' }, null],
  [{ apparmor_restrict_unprivileged_userns: '1' }, 'kernel.apparmor_restrict_unprivileged_userns=0'],
  [{ unprivileged_userns_clone: '0' }, 'kernel.unprivileged_userns_clone=1'],
])('with the kernel settings %j, user namespaces need %s', (settings, needed) => {
  expect(settingToAllowNamespaces((name) => settings[name])).toBe(needed);
});

test('a start as administrator is announced on Windows, in any language', () => {
  const groups = (level) => () =>
    `VORDEFINIERT\\Administratoren Alias S-1-5-32-544\r\nStufe Bezeichnung S-1-16-${level}\r\n`;
  expect(administratorWarning('win32', groups(12288))).toContain('as administrator');
  expect(administratorWarning('win32', groups(8192))).toBeNull();
  expect(administratorWarning('linux', groups(12288))).toBeNull();
});

test('only a pipe that Windows denies is taken for an administrator’s', () => {
  expect(connectionFailure('EPERM', 'win32')).toMatchObject({
    code: 'app_unreachable',
    message: expect.stringContaining('as administrator'),
  });
  expect(connectionFailure('ETIMEDOUT', 'win32').message).not.toContain('administrator');
  expect(connectionFailure('EACCES', 'linux').message).not.toContain('administrator');
});

test('Chromium’s chatter is noise, and its fatal errors and the app’s own words are not', () => {
  const noise = [
    '[12:1220/123456.789:ERROR:bus.cc(407)] Failed to connect',
    '(electron:12): Gtk-WARNING **: x',
    'MESA: error',
  ];
  const words = [
    '[12:1220/123456.789:FATAL:setuid_sandbox_host.cc(163)] The SUID helper',
    'Could not write /x: the disk is full.',
  ];
  expect([...noise, ...words].filter(isNoise)).toEqual(noise);
});

test('another AppImage’s variables are not taken for ours', () => {
  const env = { APPIMAGE: '/apps/x.AppImage', APPDIR: '/tmp/.mount_x' };
  expect(appImagePath(env, '/tmp/.mount_x/zoho-token-manager')).toBe('/apps/x.AppImage');
  for (const path of ['/opt/app', '/tmp/.mount_xy/app']) expect(appImagePath(env, path)).toBeNull();
  expect(appImagePath({ APPIMAGE: env.APPIMAGE }, '/opt/app')).toBeNull();
});

test('the login entry has one name on Windows, and macOS’s silent refusal is reported', () => {
  expect(loginSettings('win32', false, ['C:\\a b'])).toEqual({
    openAtLogin: false,
    args: ['C:\\a b'],
    name: 'org.zoho-token-manager.app',
  });
  expect(loginRefusal('enabled')).toBeNull();
  expect(loginRefusal('requires-approval').message).toContain('approval');
  expect(loginRefusal('not-registered').message).toContain('did not add');
});

test('Windows is asked for the login entry by a path in quotes', () => {
  expect(windowsLoginQuery('C:\\Token Manager for Zoho.exe')).toEqual({ path: '"C:\\Token Manager for Zoho.exe"' });
});

test.each([
  ['win32', false, false],
  ['win32', true, true],
  ['darwin', false, true],
  ['linux', false, true],
])('on %s, with packaged %s, notifications may be used: %s', (platform, packaged, allowed) => {
  expect(mayUseNotifications(platform, packaged)).toBe(allowed);
});

test('Settings offers ztm for the dmg and the AppImage alone', () => {
  const resources = '/Applications/T.app/Contents/Resources';
  const plan = (facts) =>
    planCommandLink({
      platform: 'darwin',
      packaged: true,
      appImage: null,
      resources,
      home: '/h',
      env: {},
      canWrite: () => true,
      ...facts,
    });
  expect(plan()).toEqual({
    link: '/usr/local/bin/ztm',
    relay: `${resources}/bin/ztm`,
    onPath: true,
    isTemporaryPlace: false,
  });
  expect(plan({ canWrite: () => false })).toMatchObject({
    link: '/h/.local/bin/ztm',
    onPath: false,
    isTemporaryPlace: false,
  });
  expect(plan({ canWrite: () => false, resources: '/Volumes/T/T.app/Contents/Resources' }).isTemporaryPlace).toBe(true);
  expect(plan({ platform: 'linux', appImage: '/h/t.AppImage' }).relay).toBe(
    '/h/.local/share/zoho-token-manager/bin/ztm',
  );
  for (const facts of [{ platform: 'linux' }, { platform: 'win32' }, { packaged: false }])
    expect(plan(facts)).toBeNull();
});

test('a packaged app refuses real tokens under a debugger, and on the fallback without the opt-in', () => {
  const refusal = (facts) =>
    refusalOfRealTokens({ packaged: true, electron: '45.8.2', allowFallback: false, hasSwitch: () => false, ...facts });
  expect([refusal(), refusal({ electron: '33.2.1', allowFallback: true })]).toEqual([null, null]);
  expect(refusal({ electron: '33.2.1' }).message).toContain('fallback');
  expect(refusal({ hasSwitch: (name) => name === 'remote-debugging-pipe' }).message).toContain(
    '--remote-debugging-pipe',
  );
});

test('only on macOS does the app wait for a keychain prompt without limit', () => {
  expect(['darwin', 'linux', 'win32'].map(keychainTimeoutMs)).toEqual([Infinity, 30_000, 30_000]);
});

test('a rename is tried again while a scanner has the file, but not for ever', () => {
  function attempts(...codes) {
    let count = 0;
    try {
      renameWithRetries('a', 'b', () => {
        if (codes[count++]) throw Object.assign(new Error(), { code: codes[count - 1] });
      });
      return count;
    } catch ({ code }) {
      return code;
    }
  }
  expect([attempts('EPERM', 'EBUSY', 'EACCES'), attempts('ENOSPC'), attempts(...Array(9).fill('EPERM'))]).toEqual([
    4,
    'ENOSPC',
    'EPERM',
  ]);
});

test('a pool never lends one item twice at once, and resets it between loans', async () => {
  const pool = new Pool(
    3,
    (number) => ({ number, used: false }),
    async (item) => void (item.used = false),
  );
  const borrow = () =>
    pool.use(async (item) => {
      expect(item.used).toBe(false);
      item.used = true;
      await new Promise(setImmediate);
      return item.number;
    });
  expect(new Set(await Promise.all(Array.from({ length: 20 }, borrow)))).toEqual(new Set([1, 2, 3]));
});

test('the Windows relay is told the program’s path, and a line break never reaches cmd.exe', async () => {
  const folders = { 'C:\\node js': ['npm', 'NPM.CMD', 'node.exe'] };
  const caller = {
    variable: async (name) => ({ PATH: 'C:\\gone;"C:\\node js"', ComSpec: 'C:\\cmd.exe' })[name],
    list: async (folder) => folders[folder].map((name) => ({ name, kind: 'file' })),
  };
  expect(await windowsProgram(caller, ['node', 'a"b', ''])).toEqual([
    'C:\\node js\\node.exe',
    '"C:\\node js\\node.exe" "a\\"b" ""',
  ]);
  expect(await windowsProgram(caller, ['npm', 'a&b'])).toEqual([
    'C:\\cmd.exe',
    'C:\\cmd.exe /d /e:on /v:off /s /c ""C:\\node js\\NPM.CMD" "a&b""',
  ]);
  await expect(windowsProgram(caller, ['npm', 'a\ncalc'])).rejects.toMatchObject({ code: 'EINVAL' });
  await expect(windowsProgram(caller, ['absent'])).rejects.toMatchObject({ code: 'ENOENT' });
});
