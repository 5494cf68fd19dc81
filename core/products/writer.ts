import type { Product } from './product';

export const writer: Product = {
  id: 'writer',
  name: 'Writer',
  prefix: 'ZohoWriter',
  scopes: {
    ALL: 'documentEditor merge',
  },
  labels: { documentEditor: 'Document editor', merge: 'Mail merge' },
  api: {
    host: '{api}',
    base: '/writer/api/v1',
    test: { path: '/documents', scope: 'documentEditor.ALL' },
    otherHosts: { 'writer.{d}': '/api/v1' },
    otherReads: /^GET /,
  },
};
