import type { Product } from './product';

export const calendar: Product = {
  id: 'calendar',
  name: 'Calendar',
  prefix: 'ZohoCalendar',
  scopes: {
    RCUDA: 'calendar event resources',
    DA: 'bookings',
    RA: 'freebusy',
    A: 'search settings',
    R: 'branches',
  },
  readOnly: 'calendar event freebusy',
  api: {
    host: 'calendar.{d}',
    base: '/api/v1',
    test: { path: '/calendars', scope: 'calendar.READ' },
    errors: { dead: ['INVALID_OAUTHTOKEN'] },
    errorShape: (error_code, description) => ({ error: [{ error_code, description }] }),
    calls: {
      '/api/v1': `
        calendars => calendar?: RC, RUD *;
        calendars/*/events => event?: any **;
        calendars/*/search => search.ALL?: R;
        calendars/freebusy => freebusy?: any **;`,
    },
  },
};
