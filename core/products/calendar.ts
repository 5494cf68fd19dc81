import type { Product } from './product';

export const calendar: Product = {
  id: 'calendar',
  name: 'Calendar',
  prefix: 'ZohoCalendar',
  scopesFromClients: true,
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'calendar event resources',
    'DELETE ALL': 'bookings',
    'READ ALL': 'freebusy',
    ALL: 'search settings',
    READ: 'branches',
  },
  readOnly: 'calendar event freebusy',
  api: {
    host: 'calendar.{d}',
    base: '/api/v1',
    test: { path: '/calendars', scope: 'calendar.READ' },
    notSamples: /^\/(bookings|calendars\/freebusy|resources)$/,
    errors: { dead: ['INVALID_OAUTHTOKEN'] },
    errorShape: (error_code, description) => ({ error: [{ error_code, description }] }),
    otherReads: /^GET .*\/(search|settings|bookings)(\/\{rest\})?$/,
  },
};
