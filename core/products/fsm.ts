import type { Product } from './product';

export const fsm: Product = {
  id: 'fsm',
  name: 'FSM',
  prefix: 'ZohoFSM',
  scopes: {
    A: 'modules',
    RCUA: 'modules.Contacts',
    R: `modules.WorkOrders modules.ServiceAppointments modules.Estimates modules.TimeSheets users
      meta.JobSheets`,
    RCA: 'modules.custom',
    RC: 'files',
  },
  groups: 'modules',
  outsideGroups: 'modules.TimeSheets',
  api: {
    host: '{api}',
    base: '/fsm/v1',
    otherHosts: { 'fsm.{d}': '' },
    test: { path: '/users', scope: 'users.READ' },
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION'],
    },
    calls: {
      '/fsm/v1': `
        Contacts => modules.Contacts?: any **;
        Estimates => modules.Estimates?: any **;
        Service_Appointments => modules.ServiceAppointments?: any **;
        Time_Sheets => modules.TimeSheets?: any **;
        Work_Orders => modules.WorkOrders?: any **;
        files => files?: any **;
        meta => meta.JobSheets?: any **;
        users => users?: any **;`,
    },
  },
};
