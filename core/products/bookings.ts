import type { Product } from './product';

export const bookings: Product = {
  id: 'bookings',
  name: 'Bookings',
  prefix: 'zohobookings',
  scopes: {
    CA: 'data',
  },
  labels: { data: 'All data (reading needs Create)' },
  api: {
    host: '{api}',
    base: '/bookings/v1/json',
    test: { path: '/workspaces', scope: 'data.CREATE' },
    calls: {
      '/bookings/v1/json': `
        (addstaff|appointment|createservice|createworkspace|fetchappointment|rescheduleappointment|
          updateappointment) => data?: any **;
        (availableslots|getappointment|services|staffs|workspaces) => data.CREATE?: R;`,
    },
  },
};
