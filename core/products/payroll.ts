import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const payroll: Product = {
  id: 'payroll',
  name: 'Payroll',
  prefix: 'ZohoPayroll',
  scopesFromClients: true,
  scopes: {
    'READ ALL': 'settings employee payrollrun salary worklocation',
    READ: 'department designation loan',
  },
  labels: { payrollrun: 'Pay runs' },
  api: {
    host: '{api}',
    base: '/payroll/v1',
    otherHosts: { 'payroll.{d}': '/api/v1' },
    organization: { query: 'organization_id', whereShown: shownInFinance('Payroll') },
    notSamples: /^\/settings$/,
    ...FINANCE_API,
  },
};
