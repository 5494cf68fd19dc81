import type { Product } from './product';

export const salesIq: Product = {
  id: 'salesiq',
  name: 'SalesIQ',
  prefix: 'SalesIQ',
  scopes: {
    RA: 'portals operators visitors',
    A: `departments Apps articles webhooks cannedresponses blockedips chatroutingrules visitorroutingrules
      triggerrules leadscorerules visitorhistoryviews`,
    RCUDA: 'conversations',
    R: 'feedbacks leadscoreconfigs criteriafields counts userpreferences chatdetails chattranscript',
    U: 'callbacks',
    DA: 'chatmonitors',
    RCA: 'trackingpresets',
    C: 'encryptions',
  },
  api: {
    host: 'salesiq.{d}',
    base: '/api/v2',
    organization: {
      label: 'Portal',
      whereShown: 'It is the portal’s screen name: the first word after the host in SalesIQ’s address.',
    },
    test: { path: '/portals', scope: 'portals.READ', organizations: { at: 'data', id: 'screenname', name: 'name' } },
    calls: {
      '/api/v2': `
        */apps => Apps?: any **;
        */(articlecategories|articles) => articles?: any **;
        */conversations => conversations?: any **;
        */(conversations/*/feedback|feedbacks) => feedbacks?: any **;
        */departments => departments?: any **;
        */operators => operators?: any **;
        */webhooks => webhooks?: any **;
        portals => portals?: any **;`,
    },
  },
};
