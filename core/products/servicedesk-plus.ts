import type { Product } from './product';

export const serviceDeskPlus: Product = {
  id: 'servicedeskplus',
  name: 'ServiceDesk Plus',
  prefix: 'SDPOnDemand',
  scopesFromClients: true,
  scopes: {
    'READ CREATE UPDATE DELETE ALL': `requests problems changes releases projects assets cmdb solutions contracts purchase setup users
      custommodule`,
    ALL: 'general purchases',
  },
  labels: { cmdb: 'Configuration items' },
  api: {
    host: {
      us: 'sdpondemand.manageengine.com',
      eu: 'sdpondemand.manageengine.eu',
      in: 'sdpondemand.manageengine.in',
      au: 'servicedeskplus.net.au',
      jp: 'servicedeskplus.jp',
      ca: 'servicedeskplus.ca',
      cn: 'servicedeskplus.cn',
      sa: 'servicedeskplus.sa',
      uk: 'servicedeskplus.uk',
    },
    base: '/api/v3',
    headers: { Accept: 'application/vnd.manageengine.sdp.v3+json' },
    test: { path: '/requests', scope: 'requests.READ' },
    otherRoots: ['/app/{any}/api/v3'],
    notSamples: /^\/cmdb$/,
  },
};
