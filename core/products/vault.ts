import type { Product } from './product';

export const vault: Product = {
  id: 'vault',
  name: 'Vault',
  prefix: 'ZohoVault',
  scopes: {
    A: 'secrets user',
  },
  api: {
    host: 'vault.{d}',
    base: '/api/rest/json/v1',
    samples: [],
    calls: {
      '/api/rest/json/v1': `
        secrets => secrets?: any **;`,
    },
  },
};
