import type { Product } from './product';

export const fsm: Product = {
  id: 'fsm',
  name: 'FSM',
  prefix: 'ZohoFSM',
  scopesFromClients: true,
  scopes: {
    ALL: 'modules',
    'READ CREATE UPDATE ALL': 'modules.Contacts',
    READ: `modules.WorkOrders modules.ServiceAppointments modules.Estimates modules.TimeSheets users
      meta.JobSheets`,
    'READ CREATE ALL': 'modules.custom',
    'READ CREATE': 'files',
  },
  groups: 'modules',
  outsideGroups: 'modules.TimeSheets',
  api: {
    host: '{api}',
    base: '/fsm/v1',
    otherHosts: { 'fsm.{d}': '' },
    test: { path: '/users', scope: 'users.READ' },
    notSamples: /^\/(files|meta)$/,
    errors: {
      dead: ['INVALID_TOKEN', 'AUTHENTICATION_FAILURE'],
      scope: ['OAUTH_SCOPE_MISMATCH'],
      permission: ['NO_PERMISSION'],
    },
  },
};
