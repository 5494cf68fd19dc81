import type { Product } from './product';

export const people: Product = {
  id: 'people',
  name: 'People',
  prefix: 'ZOHOPEOPLE',
  scopes: {
    RCUDA: 'forms employee leave attendance timetracker dashboard automation',
    R: 'form organization orgstructure',
  },
  readOnly: 'forms employee leave attendance timetracker',
  api: {
    host: 'people.{d}',
    base: '/people/api',
    test: { path: '/forms', scope: 'forms.READ' },
    errors: { dead: ['7213'], scope: ['7218'] },
    noRecordsCodes: ['7024'],
    errorShape: (code, message) => ({ response: { errors: { code, message } } }),
    onlyReads: /^(get\w+|forms|components|views|records|organization)$/,
    calls: {
      '[/people]/api': `
        attendance[/bulkImport] => attendance.ALL?: C;
        attendance/(getAttendanceEntries|getUserReport) => attendance?: any **;
        forms => forms?: any **;
        forms => forms? | form?: R;
        forms/*/components => forms? | form?: any **;
        forms/json/*/updateRecord => forms.UPDATE?: C;
        (leave|v2/leavetracker) => leave?: any **;
        timetracker => timetracker?: any **;
        v3/organization => organization?: any **;`,
    },
  },
};
