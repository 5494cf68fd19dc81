import type { Product } from './product';

export const sign: Product = {
  id: 'sign',
  name: 'Sign',
  prefix: 'ZohoSign',
  scopes: {
    RCUDA: 'documents',
    RCUA: 'templates account',
  },
  readOnly: 'documents templates',
  api: {
    host: 'sign.{d}',
    base: '/api/v1',
    test: { path: '/templates', scope: 'templates.READ' },
    errors: { dead: ['9041'] },
    errorShape: (code, message) => ({ code, message, status: 'failure' }),
    calls: {
      '/api/v1': `
        (accounts|users) => account?: any **;
        (fieldtypes|folders|requests|requesttypes) => documents?: any **;
        requests/*/delete => documents.DELETE? | documents?: U;
        requests/*/(markforcorrection|recall|remind|submit) => documents? | documents.UPDATE?: C;
        templates => templates?: any **;
        templates/*/createdocument => documents? | templates?: any **;
        templates/*/delete => templates.ALL?: U;`,
    },
  },
};
