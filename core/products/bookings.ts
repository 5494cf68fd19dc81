import type { Product } from './product';

export const bookings: Product = {
  id: 'bookings',
  name: 'Bookings',
  prefix: 'zohobookings',
  scopes: {
    'CREATE ALL': 'data',
  },
  labels: { data: 'All data (reading needs Create)' },
  api: {
    host: '{api}',
    base: '/bookings/v1/json',
    test: { path: '/workspaces', scope: 'data.CREATE' },
    otherReads: /^GET .*\/(availableslots|getappointment|resources|services|staffs|workspaces)$|\/fetchappointment$/,
  },
};
