import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const billing: Product = {
  id: 'billing',
  name: 'Billing',
  prefix: 'ZohoSubscriptions',
  scopes: {
    ALL: 'fullaccess',
    'READ CREATE UPDATE DELETE': `addons coupons creditnotes customers expenses invoices items payments plans products projects quotes
      subscriptions`,
    'READ CREATE': 'hostedpages',
    READ: 'reports settings webhooks',
  },
  unlistedScopes: 'reports.READ',
  fullAccess: 'fullaccess',
  labels: { quotes: 'Quotes (estimates)' },
  readOnly: 'addons coupons creditnotes customers invoices payments plans products settings subscriptions',
  api: {
    host: '{api}',
    base: '/billing/v1',
    otherHosts: { 'subscriptions.{d}': '/api/v1', 'billing.{d}': '/api/v1' },
    otherVersions: ['/subscriptions/v1'],
    organization: { header: 'X-com-zoho-subscriptions-organizationid', whereShown: shownInFinance('Billing') },
    notSamples: /^\/reports$/,
    ...FINANCE_API,
  },
};
