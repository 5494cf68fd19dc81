import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const invoice: Product = {
  id: 'invoice',
  name: 'Invoice',
  prefix: 'ZohoInvoice',
  scopes: {
    A: 'fullaccess',
    RCUDA: `contacts creditnotes customerpayments estimates expenses invoices projects settings
      recurringexpenses recurringinvoices retainerinvoices`,
    R: 'items',
  },
  fullAccess: 'fullaccess',
  labels: { settings: 'Settings, items and taxes' },
  readOnly: 'contacts creditnotes customerpayments estimates expenses invoices projects settings',
  api: {
    host: '{api}',
    base: '/invoice/v3',
    otherHosts: { 'invoice.{d}': '/api/v3' },
    organization: { header: 'X-com-zoho-invoice-organizationid', whereShown: shownInFinance('Invoice') },
    ...FINANCE_API,
    calls: {
      '/invoice/v3': `
        contacts => contacts?: any **;
        creditnotes => creditnotes?: any **;
        creditnotes => invoices?: U;
        customerpayments => customerpayments?: any **;
        estimates => estimates?: any **;
        (expenses|recurringexpenses) => expenses?: any **;
        (invoices|recurringinvoices|retainerinvoices) => invoices?: any **;
        (items|organizations|settings|users) => settings?: any **;
        projects => projects?: any **;`,
    },
  },
};
