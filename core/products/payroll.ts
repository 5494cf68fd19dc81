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
    organization: { query: 'organization_id' },
    test: {
      path: '/organizations',
      scope: 'settings.READ',
      organizations: { at: 'organizations', id: 'organization_id', name: 'name' },
    },
    errors: { either: ['57'], dead: ['14'] },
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
