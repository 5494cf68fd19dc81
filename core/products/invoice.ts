import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const invoice: Product = {
  id: 'invoice',
  name: 'Invoice',
  prefix: 'ZohoInvoice',
  scopes: {
    ALL: 'fullaccess',
    'READ CREATE UPDATE DELETE ALL': `contacts creditnotes customerpayments estimates expenses invoices projects settings
      recurringexpenses recurringinvoices retainerinvoices`,
    READ: 'items',
  },
  fullAccess: 'fullaccess',
  labels: { settings: 'Settings, items and taxes' },
  readOnly: 'contacts creditnotes customerpayments estimates expenses invoices projects settings',
  api: {
    host: '{api}',
    base: '/invoice/v3',
    otherHosts: { 'invoice.{d}': '/api/v3' },
    organization: { header: 'X-com-zoho-invoice-organizationid', whereShown: shownInFinance('Invoice') },
    notSamples: /^\/(reports|settings)$/,
    ...FINANCE_API,
  },
};
