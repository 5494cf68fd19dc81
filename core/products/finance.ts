import type { Product } from './product';

export const shownInFinance = (name: string) =>
  `In Zoho ${name}, click your organization’s name at the top right. Its ID is under the name, and after /app/ in the address.`;

/** The test call and error codes that Zoho's finance products have in common. */
export const FINANCE_API: Pick<NonNullable<Product['api']>, 'test' | 'errors' | 'errorShape' | 'successCode'> = {
  test: {
    path: '/organizations',
    scope: 'settings.READ',
    organizations: { at: 'organizations', id: 'organization_id', name: 'name' },
  },
  errors: { either: ['57'], dead: ['14'], organization: ['6041', '6024'] },
  successCode: '0',
  errorShape: (code, message) => ({ code, message }),
};
