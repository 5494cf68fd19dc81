import type { Product } from './product';

export const recruit: Product = {
  id: 'recruit',
  name: 'Recruit',
  prefix: 'ZohoRecruit',
  scopes: {
    RCUDA: `modules modules.candidate modules.jobopening modules.client modules.contact modules.interview
      modules.department modules.assessment modules.assessment_submission modules.campaign
      modules.candidatestatus modules.jobopeningstatus modules.custom modules.custommodule modules.event
      modules.forecast modules.notes modules.referral modules.task modules.todo modules.vendors settings
      users org notifications`,
    RCA: 'bulk',
    R: 'search',
  },
  groups: 'modules',
  readOnly: 'modules settings users org',
  api: {
    host: 'recruit.{d}',
    base: '/recruit/v2',
    test: {
      path: '/users?type=CurrentUser',
      scope: 'users.READ',
      user: { at: 'users', name: 'full_name', email: 'email' },
    },
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION'],
    },
    calls: {
      '/recruit/v2': `
        Assessments => modules.assessment?: any **;
        (Assessments|Campaigns|Candidates|Clients|Contacts|Departments|Events|Interviews|Job_Openings|Tasks|
          Vendors)/search => search?: any **;
        Campaigns => modules.campaign?: any **;
        Candidates => modules.candidate?: any **;
        Clients => modules.client?: any **;
        Contacts => modules.contact?: any **;
        Departments => modules.department?: any **;
        Events => modules.event?: any **;
        Interviews => modules.interview?: any **;
        Job_Openings => modules.jobopening?: any **;
        Notes => modules.notes?: any **;
        Tasks => modules.task?: any **;
        Vendors => modules.vendors?: any **;
        org => org?: any **;
        settings => settings?: any **;
        users => users?: any **;`,
    },
  },
};
