import type { Product } from './product';

const CALLS = `
  bulk => bulk: C */*/(form/*/insert|report/*/read), R */*/(form/*/insert/*[/result]|report/*/read/*[/result]);
  bulk => bulk.CREATE: U */*/form/*/insert/*;
  data => report: RPD */*/report/*[/*], R */*/report/*/*/*/(*/*/download|download), C */*/report/*/*/*/upload;
  data => form: C */*/form/*;
  meta => meta.application: R */*/(forms|pages|reports|sections);
  meta => dashboard: R (*/applications|applications);
  meta => meta.form: R */*/form/*/fields;
`;

export const creator: Product = {
  id: 'creator',
  name: 'Creator',
  prefix: 'ZohoCreator',
  scopes: {
    C: 'form',
    RCUDA: 'report',
    R: 'meta.form meta.application dashboard',
    RC: 'bulk',
  },
  labels: { form: 'Adding records through forms', report: 'Records in reports', dashboard: 'The list of applications' },
  readOnly: 'report meta.form meta.application dashboard',
  api: {
    host: '{api}',
    base: '/creator/v2.1',
    test: { path: '/meta/applications', scope: 'dashboard.READ' },
    errors: { dead: ['1030'], either: ['2945'], parameter: ['1000', '1060'], 'daily-limit': ['4000'] },
    successCode: '3000',
    noRecordsCodes: ['3100', '9280'],
    errorShape: (code, description) => ({ code, description }),
    calls: {
      '/creator/v2': CALLS,
      // The other version is taken to need the same, so each of its rules is a guess.
      '/creator/v2.1': CALLS.replaceAll(':', '?:'),
    },
  },
};
