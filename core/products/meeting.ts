import type { Product } from './product';

export const meeting: Product = {
  id: 'meeting',
  name: 'Meeting',
  prefix: 'ZohoMeeting',
  scopesFromClients: true,
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'meeting',
    'READ CREATE UPDATE DELETE': 'webinar',
    'READ DELETE': 'recording',
    READ: 'manageOrg user meetinguds',
  },
  api: {
    host: 'meeting.{d}',
    base: '/api/v2',
    otherHosts: { 'webinar.{d}': '' },
    organization: {
      label: 'Organization',
      whereShown: 'It is the first long number in the address, once Zoho Meeting is open.',
    },
    test: {
      path: '/user.json',
      scope: 'manageOrg.READ',
      organizations: { at: 'userDetails', id: 'zsoid', name: 'orgName' },
    },
    otherRoots: ['/meeting/api/v2'],
  },
};
