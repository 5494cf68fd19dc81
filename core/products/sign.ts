import type { Product } from './product';

export const sign: Product = {
  id: 'sign',
  name: 'Sign',
  prefix: 'ZohoSign',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'documents',
    'READ CREATE UPDATE ALL': 'templates account',
  },
  readOnly: 'documents templates',
  api: {
    host: 'sign.{d}',
    base: '/api/v1',
    otherHosts: { 'signsandbox.{d}': '' },
    test: { path: '/templates', scope: 'templates.READ' },
    errors: { dead: ['9041'] },
    errorShape: (code, message) => ({ code, message, status: 'failure' }),
  },
};
