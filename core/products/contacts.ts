import type { Product } from './product';

export const contacts: Product = {
  // A path may start with a product's ID, and /contacts is a path of many other products.
  id: 'zohocontacts',
  name: 'Contacts',
  prefix: 'ZohoContacts',
  scopesFromClients: true,
  scopes: {
    'READ CREATE UPDATE DELETE ALL': 'contactapi',
    READ: 'userphoto',
  },
  labels: { contactapi: 'Address book', userphoto: 'Users’ photos' },
  api: {
    host: 'contacts.{d}',
    base: '/api/v1',
    test: { path: '/accounts/self/contacts', scope: 'contactapi.READ' },
    otherRoots: ['/file'],
  },
};
