// Services that other products' calls draw on.
import type { Product } from './product';

export const shared: Product[] = [
  {
    id: 'accounts',
    name: 'Accounts',
    prefix: 'AaaServer',
    shared: true,
    scopes: {
      READ: 'profile',
    },
    labels: { profile: 'Your profile' },
    api: {
      host: 'accounts.{d}',
      base: '/oauth',
      test: { path: '/user/info', scope: 'profile.READ', user: { at: '', name: 'Display_Name', email: 'Email' } },
      errors: { dead: ['INVALID_OAUTHTOKEN'], scope: ['INVALID_OAUTHSCOPE'] },
    },
  },
  {
    id: 'search',
    name: 'Search',
    prefix: 'ZohoSearch',
    shared: true,
    scopes: {
      READ: 'securesearch',
    },
    labels: { securesearch: 'Search' },
  },
  {
    id: 'files',
    name: 'Files',
    prefix: 'ZohoFiles',
    shared: true,
    scopes: {
      'READ CREATE ALL': 'files',
    },
    labels: { files: 'File uploads' },
  },
  {
    id: 'docs',
    name: 'Docs',
    prefix: 'ZohoPC',
    shared: true,
    scopes: {
      'READ CREATE ALL': 'files',
    },
  },
  {
    id: 'profile',
    name: 'Profile',
    prefix: 'Profile',
    shared: true,
    scopes: { UPDATE: 'orguserphoto' },
    labels: { orguserphoto: 'Users’ photos' },
  },
];
