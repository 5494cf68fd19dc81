import type { Product } from './product';

export const analytics: Product = {
  id: 'analytics',
  name: 'Analytics',
  prefix: 'ZohoAnalytics',
  olderPrefix: 'ZohoReports',
  scopes: {
    ALL: 'fullaccess',
    'READ CREATE UPDATE DELETE ALL': 'data metadata modeling share embed usermanagement',
  },
  fullAccess: 'fullaccess',
  operationCase: 'lower',
  labels: { metadata: 'Workspaces and views', modeling: 'Tables and columns' },
  readOnly: 'data metadata',
  api: {
    host: 'analyticsapi.{d}',
    base: '/restapi/v2',
    organization: {
      header: 'ZANALYTICS-ORGID',
      whereShown:
        'In Zoho Analytics, open Organization Settings. The ID is the number after org-details in the address.',
    },
    test: { path: '/orgs', scope: 'metadata.read', organizations: { at: 'data.orgs', id: 'orgId', name: 'orgName' } },
    errors: { dead: ['8535', 'INVALID_OAUTHTOKEN'], scope: ['8540', 'INVALID_OAUTHSCOPE'] },
    errorShape: (errorCode, errorMessage) => ({ status: 'failure', data: { errorCode, errorMessage } }),
    otherRoots: ['/workspaces'],
  },
};
