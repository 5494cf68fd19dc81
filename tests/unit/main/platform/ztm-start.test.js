import { expect, test } from 'vitest';
import { nodeCandidates, profileVariables } from '../../../../main/platform/ztm-start';

test('Node is looked for on the PATH, but not in the working folder, and then beside npm’s global packages', () => {
  const machine = { platform: 'linux', env: { PATH: '.::bin:/usr/bin' } };
  expect(nodeCandidates(machine, '/home/a/.nvm/v24/lib/node_modules/zoho-token-manager').slice(0, 2)).toEqual([
    '/usr/bin/node',
    '/home/a/.nvm/v24/bin/node',
  ]);
});

test('on Windows only node.exe will do', () => {
  const machine = { platform: 'win32', env: { PATH: 'C:\\Windows', ProgramFiles: 'D:\\Programs' } };
  expect(nodeCandidates(machine, 'C:\\nvm\\v24\\node_modules\\zoho-token-manager')).toEqual([
    'C:\\Windows\\node.exe',
    'C:\\nvm\\v24\\node.exe',
    'D:\\Programs\\nodejs\\node.exe',
  ]);
});

test.for([
  ['linux', { PATH: '/bin', ZOHO_CLIENT_SECRET: 'x' }, {}],
  ['linux', { XDG_CONFIG_HOME: '/config' }, { XDG_CONFIG_HOME: '/config' }],
  ['linux', { XDG_CONFIG_HOME: '/config', ZTM_HOME: '/work' }, { ZTM_HOME: '/work' }],
  ['darwin', { XDG_CONFIG_HOME: '/config' }, {}],
])('on %s with %o, ztm is told only what moves the profile', ([platform, env, expected]) => {
  expect(profileVariables({ platform, env })).toEqual(expected);
});
