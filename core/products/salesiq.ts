import type { Product } from './product';

export const salesIq: Product = {
  id: 'salesiq',
  name: 'SalesIQ',
  prefix: 'SalesIQ',
  scopesFromClients: true,
  scopes: {
    'READ ALL': 'portals operators visitors',
    ALL: `departments Apps articles webhooks cannedresponses blockedips chatroutingrules visitorroutingrules
      triggerrules leadscorerules visitorhistoryviews`,
    'READ CREATE UPDATE DELETE ALL': 'conversations',
    READ: 'feedbacks leadscoreconfigs criteriafields counts userpreferences chatdetails chattranscript',
    UPDATE: 'callbacks',
    'DELETE ALL': 'chatmonitors',
    'READ CREATE ALL': 'trackingpresets',
    CREATE: 'encryptions',
  },
  api: {
    host: 'salesiq.{d}',
    base: '/api/v2',
    otherVersions: ['/api/v1'],
    organization: {
      label: 'Portal',
      whereShown: 'It is the portal’s screen name: the first word after the host in SalesIQ’s address.',
    },
    test: { path: '/portals', scope: 'portals.READ', organizations: { at: 'data', id: 'screenname', name: 'name' } },
  },
};
