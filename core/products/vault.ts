import type { Product } from './product';

export const vault: Product = {
  id: 'vault',
  name: 'Vault',
  prefix: 'ZohoVault',
  scopesFromClients: true,
  scopes: {
    ALL: 'secrets user',
  },
  api: {
    host: 'vault.{d}',
    base: '/api/rest/json/v1',
    samples: [],
  },
};
