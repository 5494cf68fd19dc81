import type { Product } from './product';

export const desk: Product = {
  id: 'desk',
  name: 'Desk',
  prefix: 'Desk',
  olderPrefix: 'ZohoSupport',
  scopes: {
    'READ CREATE UPDATE DELETE WRITE ALL': 'tickets contacts tasks events settings',
    'READ CREATE UPDATE DELETE':
      'calls activities activities.tasks activities.calls activities.events community forums products',
    'READ CREATE UPDATE DELETE ALL': 'basic articles accounts',
    READ: 'search custommodule agents departments organization fields layouts permissions channels.email',
    'READ CREATE UPDATE': 'integrations',
    'READ CREATE': 'InstantMessages',
    CUSTOM: 'imports exports',
    CREATE: 'webhooks',
  },
  doubtfulGroups: 'activities',
  labels: { basic: 'Organizations, agents and departments', articles: 'Knowledge base' },
  readOnly: 'tickets contacts tasks events basic settings search articles',
  api: {
    host: 'desk.{d}',
    base: '/api/v1',
    organization: {
      header: 'orgId',
      whereShown: 'In Zoho Desk, open Setup, then Developer Space, then API. It is shown there as OrgId.',
    },
    soid: 'ZohoDesk',
    test: {
      path: '/organizations',
      scope: 'basic.READ',
      organizations: { at: 'data', id: 'id', name: 'companyName', sandbox: 'isSandboxPortal' },
    },
    samples: [
      '/tickets',
      '/contacts',
      '/agents',
      '/tasks',
      '/calls',
      '/events',
      '/layouts?module=tickets',
      '/organizationFields?module=tickets',
    ],
    notSamples: /^\/downloadBulkExportFile$/,
    errors: {
      dead: ['INVALID_OAUTH'],
      scope: ['SCOPE_MISMATCH'],
      organization: ['OAUTH_ORG_MISMATCH'],
      permission: ['LICENSE_ACCESS_LIMITED'],
    },
    scopeStatus: 403,
    errorShape: (errorCode, message) => ({ errorCode, message }),
    otherReads:
      /^GET .*\/(attachments|bulkExport\/\{any\}|downloadBulkExportFile|imports\/\{any\})$|^POST .*\/(count|render|checkPermalinkAvailability)$/,
  },
};
