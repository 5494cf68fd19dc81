import type { Product } from './product';

export const recruit: Product = {
  id: 'recruit',
  name: 'Recruit',
  prefix: 'ZohoRecruit',
  scopes: {
    'READ CREATE UPDATE DELETE ALL': `modules modules.candidate modules.jobopening modules.client modules.contact modules.interview
      modules.department modules.assessment modules.assessment_submission modules.campaign
      modules.candidatestatus modules.jobopeningstatus modules.custom modules.custommodule modules.event
      modules.forecast modules.notes modules.referral modules.task modules.todo modules.vendors settings
      users org notifications`,
    'READ CREATE ALL': 'bulk',
    READ: 'search',
  },
  groups: 'modules',
  readOnly: 'modules settings users org',
  api: {
    host: 'recruit.{d}',
    base: '/recruit/v2',
    otherHosts: { 'recruitsandbox.{d}': '' },
    test: {
      path: '/users?type=CurrentUser',
      scope: 'users.READ',
      user: { at: 'users', name: 'full_name', email: 'email' },
    },
    notSamples: /^\/settings$|\/search$/,
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION'],
    },
    otherRoots: ['/recruit/bulk/{version}'],
    otherReads: /^POST .*\/read$/,
  },
};
