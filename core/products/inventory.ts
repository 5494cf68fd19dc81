import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const inventory: Product = {
  id: 'inventory',
  name: 'Inventory',
  prefix: 'ZohoInventory',
  scopes: {
    'READ ALL': 'FullAccess',
    'READ CREATE UPDATE DELETE ALL': `bills compositeitems contacts creditnotes customerpayments debitnotes deliverychallans
      inventoryadjustments invoices items moveorder packages picklists projects purchaseorders
      purchasereceives putaway salesorders salesreturns settings shipmentorders transferorders warehouses`,
    READ: 'purchasereturns reports',
    'CREATE DELETE': 'salesreturnreceives',
  },
  fullAccess: 'FullAccess',
  labels: { debitnotes: 'Vendor credits', contacts: 'Customers and vendors' },
  readOnly: `bills compositeitems contacts inventoryadjustments invoices items packages purchaseorders
    purchasereceives salesorders salesreturns settings shipmentorders transferorders`,
  api: {
    host: '{api}',
    base: '/inventory/v1',
    otherHosts: { 'inventory.{d}': '/api/v1' },
    organization: { query: 'organization_id', whereShown: shownInFinance('Inventory') },
    notSamples: /^\/(itemdetails|reports)$/,
    ...FINANCE_API,
  },
};
