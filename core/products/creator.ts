import type { Product } from './product';

export const creator: Product = {
  id: 'creator',
  name: 'Creator',
  prefix: 'ZohoCreator',
  scopes: {
    CREATE: 'form',
    'READ CREATE UPDATE DELETE ALL': 'report',
    READ: 'meta.form meta.application dashboard',
    'READ CREATE': 'bulk',
  },
  labels: { form: 'Adding records through forms', report: 'Records in reports', dashboard: 'The list of applications' },
  readOnly: 'report meta.form meta.application dashboard',
  api: {
    host: '{api}',
    base: '/creator/v2.1',
    otherHosts: { 'creator.{d}': '', 'creatorapp.{d}': '' },
    hostsByRoot: { '/api': 'creator.{d}' },
    test: { path: '/meta/applications', scope: 'dashboard.READ' },
    errors: { dead: ['1030'], either: ['2945'], parameter: ['1000', '1060'], 'daily-limit': ['4000'] },
    successCode: '3000',
    hasUsersNamesInPaths: true,
    noRecordsCodes: ['3100', '9280'],
    errorShape: (code, description) => ({ code, description }),
    otherRoots: ['/creator/v2', '/api/v2', '/api/v2.1'],
    otherReads: /^POST .*\/bulk\/.*\/read$/,
  },
};
