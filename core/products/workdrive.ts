import type { Product } from './product';

export const workDrive: Product = {
  id: 'workdrive',
  name: 'WorkDrive',
  prefix: 'WorkDrive',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'files files.sharing team teamfolders links',
    READ: 'team.admin teamfolders.admin libraries.sharing workflows',
    'READ CREATE UPDATE DELETE': `teamfolders.sharing groups comments labels Collection DataTemplates libraries.categories
      workflowinstances`,
    'READ CREATE UPDATE': 'users libraries',
    'CREATE UPDATE DELETE': 'DlpPolicy',
    'READ ALL': 'workspace',
    ALL: 'organization',
  },
  doubtfulGroups: 'files team teamfolders libraries',
  labels: { DlpPolicy: 'Data loss prevention' },
  readOnly: 'files team teamfolders users links',
  api: {
    host: '{api}',
    base: '/workdrive/api/v1',
    otherHosts: {
      'workdrive.{d}': '/api/v1',
      'download.{d}': '',
      'download-accl.{d}': '',
      'upload.{d}': '',
      'files.{d}': '',
    },
    hostsByRoot: {
      '/v1/workdrive': { sa: 'files.{d}', ae: 'files.{d}', elsewhere: 'download.{d}' },
      '/workdrive-api/v1': { sa: 'files.{d}', ae: 'files.{d}', elsewhere: 'upload.{d}' },
    },
    organization: {
      label: 'Team',
      whereShown: 'In WorkDrive, open the Admin Console. The ID follows /teams/ or /admin/ in the address.',
    },
    test: {
      path: '/users/me',
      scope: 'users.READ',
      user: { at: 'data.attributes', name: 'display_name', email: 'email_id' },
    },
    notSamples: /^\/(changes|download|privatespace|uploadsession|workspaces)$/,
    errors: { dead: ['F7003'], scope: ['F7007', 'INVALID_OAUTHSCOPE'], busy: ['F7008'], 'not-found': ['R008'] },
    errorShape: (id, title) => ({ errors: [{ id, title }] }),
    otherRoots: ['/v1/workdrive', '/workdrive-api/v1'],
    otherReads: /^POST .*\/multizip$/,
  },
};
