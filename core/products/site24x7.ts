import type { Product } from './product';

export const site24x7: Product = {
  id: 'site24x7',
  name: 'Site24x7',
  prefix: 'Site24x7',
  scopesFromClients: true,
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'Admin Reports Operations Account Msp Bu',
  },
  operationCase: 'title',
  labels: { Msp: 'Managed customers', Bu: 'Business units' },
  api: {
    host: {
      us: 'www.site24x7.com',
      eu: 'www.site24x7.eu',
      in: 'www.site24x7.in',
      au: 'www.site24x7.net.au',
      jp: 'www.site24x7.jp',
      ca: 'www.site24x7.ca',
      cn: 'www.site24x7.cn',
    },
    base: '/api',
    // It chooses a managed customer.
    cookies: ['zaaid'],
    test: { path: '/monitor_groups', scope: 'Admin.Read' },
    notSamples: /^\/(alert_logs|msp|reports|short)$/,
  },
};
