import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const expense: Product = {
  id: 'expense',
  name: 'Expense',
  prefix: 'ZohoExpense',
  scopes: {
    A: 'fullaccess',
    C: 'approval reimbursement',
    RCD: 'contacts',
    RCUD: 'currency expensecategory project settings tax trip users',
    RU: 'customer',
    RCU: 'expense expensereport orgsettings',
  },
  fullAccess: 'fullaccess',
  labels: { orgsettings: 'Organization settings' },
  readOnly: 'currency customer expense expensecategory expensereport orgsettings project tax trip users',
  api: {
    host: '{api}',
    base: '/expense/v1',
    otherHosts: { 'expense.{d}': '/api/v1' },
    organization: { header: 'X-com-zoho-expense-organizationid', whereShown: shownInFinance('Expense') },
    test: {
      path: '/organizations',
      scope: 'orgsettings.READ',
      organizations: { at: 'organizations', id: 'organization_id', name: 'name' },
    },
    errors: FINANCE_API.errors,
    errorShape: FINANCE_API.errorShape,
    calls: {
      '/expense/v1': `
        contacts => customer?: R, RU *;
        contacts => contacts?: C, D *;
        expensecategories => expensecategory: RC, RUD *, C */(hide|show);
        expensereports => expensereport: RC, RU *, R */approvalhistory;
        (expensereports|trips) => approval: C */(approve|reject);
        expensereports => reimbursement: C */reimburse;
        expenses => expense: C [*/merge], U *;
        organizations => orgsettings: RC, RU *;
        projects => project: RC, RUD *, C */(active|inactive);
        reports => expense: R expensedetails;
        settings => tax: RC taxes, RUD taxes/*, R taxgroups/*;
        settings => currency: RC currencies, UD currencies/*;
        settings => expense?: R currencies/*;
        trips => trip: RC, RUD *, C */(cancel|close);
        users => users: RC, RUD *, C */(active|inactive|role/*);`,
      '/expense/v3': `
        reportingtags => settings: RC, UD *, U (*/(criteria|options)|reorder), R (*/options/all|options);
        reportingtags => settings.UPDATE: C */(active|inactive|option/*/(active|inactive));
        reportingtags => settings.READ?: C *;`,
    },
  },
};
