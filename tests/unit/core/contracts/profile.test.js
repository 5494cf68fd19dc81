import { expect, test } from 'vitest';
import { keychainService, profileDirectory, simulatorOrigin } from '../../../../core/contracts/profile';
import { socketPath } from '../../../../core/contracts/socket';

const machine = (env) => ({ env, platform: 'linux', home: '/home/user', uid: 1000 });
const service = (env) => keychainService(machine(env), (path) => path);

test('each home, and each simulator within it, has its own folder and keychain items', () => {
  const simulated = { ZTM_SIMULATOR: 'http://127.0.0.1:1' };
  const profiles = [{}, simulated, { ZTM_HOME: '/data' }, { ZTM_HOME: '/data', ...simulated }];
  expect(profiles.map((env) => profileDirectory(machine(env)))).toEqual([
    '/home/user/.config/zoho-token-manager',
    '/home/user/.config/zoho-token-manager/simulator',
    '/data',
    '/data/simulator',
  ]);
  // Users' secrets are filed under these names, so they may never change.
  expect(profiles.map(service)).toEqual([
    'zoho-token-manager',
    'zoho-token-manager.simulator',
    'zoho-token-manager.2e61291ce2d9239e',
    'zoho-token-manager.2e61291ce2d9239e.simulator',
  ]);
  expect(service({ ZTM_HOME: '/home/user/.config/zoho-token-manager/' })).toBe('zoho-token-manager');
});

test('macOS and Windows have their own folders, sockets and keychain names', () => {
  const mac = { env: {}, platform: 'darwin', home: '/Users/me', uid: 501 };
  expect(socketPath(mac)).toBe('/Users/me/Library/Application Support/zoho-token-manager/ztm.sock');
  const windows = { env: { APPDATA: 'C:\\Users\\me\\AppData\\Roaming' }, platform: 'win32', home: 'C:\\Users\\me' };
  const chosen = { ...windows, env: { ...windows.env, ZTM_HOME: 'D:/data/' } };
  expect([windows, chosen].map(profileDirectory)).toEqual([
    'C:\\Users\\me\\AppData\\Roaming\\zoho-token-manager',
    'D:\\data',
  ]);
  expect([windows, chosen].map((each) => keychainService(each, (path) => path))).toEqual([
    'zoho-token-manager',
    'zoho-token-manager.5106a0fb58fb36b5',
  ]);
  expect(socketPath(chosen)).toBe('\\\\.\\pipe\\ztm-5106a0fb58fb36b5');
});

test('ZTM_SIMULATOR must be loopback', () => {
  expect(simulatorOrigin('http://127.0.0.1:8080/')).toBe('http://127.0.0.1:8080');
  for (const setting of [
    'http://example.com',
    'http://127.0.0.1.example.com',
    'http://127.0.0.1@example.com',
    'file:///tmp',
    'yes',
  ]) {
    expect(() => simulatorOrigin(setting)).toThrow('loopback');
  }
});
