import type { Product } from './product';

export const payments: Product = {
  id: 'payments',
  name: 'Payments',
  prefix: 'ZohoPay',
  scopesFromClients: true,
  scopes: {
    'READ CREATE UPDATE': 'payments',
    'READ CREATE': 'refunds',
  },
  api: {
    host: 'payments.{d}',
    base: '/api/v1',
    otherHosts: { 'paymentssandbox.{d}': '' },
    sandbox: { prefix: 'ZohoPaySandbox', host: 'paymentssandbox.{d}' },
    organization: {
      query: 'account_id',
      label: 'Account',
      whereShown: 'In Zoho Payments, open Settings, then Account Details.',
    },
    soid: 'zohopay',
    test: { path: '/payments?account_id={org}', scope: 'payments.READ' },
  },
};
