import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const payroll: Product = {
  id: 'payroll',
  name: 'Payroll',
  prefix: 'ZohoPayroll',
  scopes: {
    RA: 'settings employee payrollrun salary worklocation',
    R: 'department designation loan',
  },
  labels: { payrollrun: 'Pay runs' },
  api: {
    host: '{api}',
    base: '/payroll/v1',
    organization: { query: 'organization_id', whereShown: shownInFinance('Payroll') },
    ...FINANCE_API,
    calls: {
      '/payroll/v1': `
        departments => department?: any **;
        designations => designation?: any **;
        employees => employee?: any **;
        organizations => settings?: any **;
        payrollruns => payrollrun?: any **;
        worklocations => worklocation?: any **;`,
    },
  },
};
