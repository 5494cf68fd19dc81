import type { Product } from './product';

export const people: Product = {
  id: 'people',
  name: 'People',
  prefix: 'ZOHOPEOPLE',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'forms employee leave attendance timetracker dashboard automation',
    READ: 'form organization orgstructure',
  },
  readOnly: 'forms employee leave attendance timetracker',
  api: {
    host: 'people.{d}',
    base: '/people/api',
    test: { path: '/forms', scope: 'forms.READ' },
    samples: ['/forms/P_EmployeeView/records'],
    notSamples: /^\/attendance\//,
    errors: { dead: ['7213'], scope: ['7218'] },
    noRecordsCodes: ['7024'],
    errorShape: (code, message) => ({ response: { errors: { code, message } } }),
    onlyReads:
      /^((get|fetch)\w*|forms|components|views|records|organization|user|bookedandbalance|leaves|holidays|entries|entities|units|divisions|balances?|\d+)$/,
    otherReads: /^POST .*\/(get|fetch)\w*$/,
    otherRoots: ['/api'],
  },
};
