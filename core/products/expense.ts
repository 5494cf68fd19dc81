import { FINANCE_API, shownInFinance } from './finance';
import type { Product } from './product';

export const expense: Product = {
  id: 'expense',
  name: 'Expense',
  prefix: 'ZohoExpense',
  scopes: {
    ALL: 'fullaccess',
    CREATE: 'approval reimbursement',
    'READ CREATE DELETE': 'contacts',
    'READ CREATE UPDATE DELETE': 'currency expensecategory project settings tax trip users',
    'READ UPDATE': 'customer',
    'READ CREATE UPDATE': 'expense expensereport orgsettings',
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
    otherRoots: ['/expense/v3'],
  },
};
