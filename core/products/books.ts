import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const books: Product = {
  id: 'books',
  name: 'Books',
  prefix: 'ZohoBooks',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': `fullaccess accountants banking bills contacts creditnotes customerpayments debitnotes estimates
      expenses fixedasset invoices projects purchaseorders salesorders settings vendorpayments`,
    ALL: 'custommodules',
    READ: 'reports',
  },
  unlistedScopes: 'reports.READ',
  fullAccess: 'fullaccess',
  labels: {
    accountants: 'Chart of accounts and journals',
    banking: 'Bank accounts and transactions',
    debitnotes: 'Vendor credits',
    settings: 'Settings, items, taxes and users',
    contacts: 'Customers and vendors',
    projects: 'Projects and time',
  },
  readOnly: `accountants banking bills contacts creditnotes customerpayments debitnotes estimates expenses
    invoices projects purchaseorders salesorders settings vendorpayments`,
  api: {
    host: '{api}',
    base: '/books/v3',
    otherHosts: { 'books.{d}': '/api/v3' },
    organization: { query: 'organization_id', whereShown: shownInFinance('Books') },
    notSamples: /^\/(itemdetails|reports)$/,
    ...FINANCE_API,
    otherReads: /^GET \/books\/v3\/\{custom_module\}/,
  },
};
