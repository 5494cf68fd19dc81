import type { Product } from './product';

export const serviceDeskPlus: Product = {
  id: 'servicedeskplus',
  name: 'ServiceDesk Plus',
  prefix: 'SDPOnDemand',
  scopes: {
    RCUDA: `requests problems changes releases projects assets cmdb solutions contracts purchase setup users
      custommodule`,
    A: 'general',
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
    calls: {
      '[/app/*]/api/v3': `
        assets => assets?: any **;
        changes => changes?: any **;
        contracts => contracts?: any **;
        problems => problems?: any **;
        projects => projects?: any **;
        releases => releases?: any **;
        requests => requests?: any **;
        solutions => solutions?: any **;`,
    },
  },
};
