import type { Product } from './product';

export const payments: Product = {
  id: 'payments',
  name: 'Payments',
  prefix: 'ZohoPay',
  scopes: {
    RCU: 'payments',
    RC: 'refunds',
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
    calls: {
      '/api/v1': `
        (paymentlinks|payments|paymentsessions) => payments?: any **;
        (payments/*/refunds|refunds) => refunds?: any **;`,
    },
  },
};
