import type { Product } from './product';

export const meeting: Product = {
  id: 'meeting',
  name: 'Meeting',
  prefix: 'ZohoMeeting',
  scopes: {
    RCUDA: 'meeting',
    RCUD: 'webinar',
    RD: 'recording',
    R: 'manageOrg user meetinguds',
  },
  api: {
    host: 'meeting.{d}',
    base: '/api/v2',
    organization: {
      label: 'Organization',
      whereShown: 'It is the first long number in the address, once Zoho Meeting is open.',
    },
    test: {
      path: '/user.json',
      scope: 'manageOrg.READ',
      organizations: { at: 'userDetails', id: 'zsoid', name: 'orgName' },
    },
    calls: {
      '/api/v2': `
        */(sessions|sessions.json) => meeting?: any **;
        */(webinar|webinar.json) => webinar?: any **;
        user.json => manageOrg?: any **;`,
      '/meeting/api/v2': `
        */recordings.json => recording?: any **;`,
    },
  },
};
