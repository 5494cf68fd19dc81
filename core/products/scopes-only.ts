// Products whose scopes are known, but not their hosts or calls. One that gains those gets a file of its own.
import type { Product } from './product';

export const scopesOnly: Product[] = [
  {
    id: 'bugtracker',
    name: 'BugTracker',
    prefix: 'ZohoBugtracker',
    scopesFromClients: true,
    scopes: {
      READ: 'portals search tags',
      ALL: 'projects milestones bugs timesheets events forums users documents',
    },
  },
  {
    id: 'marketingautomation',
    name: 'Marketing Automation',
    prefix: 'ZohoMarketingAutomation',
    scopesFromClients: true,
    scopes: {
      ALL: 'campaign lead',
      'READ CREATE': 'journey',
      READ: 'wa',
    },
  },
  {
    id: 'learn',
    name: 'Learn',
    prefix: 'ZohoLearn',
    scopesFromClients: true,
    scopes: {
      ALL: `course quiz questionbank manual space article comment template favorite tag notification
      customportal`,
      READ: 'articleimage activity hubMember network profile',
      'READ CREATE': 'attachment commentlike',
      'CREATE UPDATE DELETE': 'member',
    },
  },
  {
    id: 'assist',
    name: 'Assist',
    prefix: 'ZohoAssist',
    scopesFromClients: true,
    scopes: {
      READ: 'userapi reportapi',
      CREATE: 'sessionapi',
      ALL: 'unattended.computer unattended.group',
    },
  },
  {
    id: 'voice',
    name: 'Voice',
    prefix: 'ZohoVoice',
    scopesFromClients: true,
    scopes: {
      ALL: 'agents telephony call powerdialer sms',
    },
  },
  {
    id: 'showtime',
    name: 'ShowTime',
    prefix: 'ZohoShowtime',
    scopesFromClients: true,
    scopes: {
      ALL: 'sessionapi',
      READ: 'talkapi portalapi',
    },
  },
  {
    id: 'shifts',
    name: 'Shifts',
    prefix: 'ZohoShifts',
    scopesFromClients: true,
    scopes: {
      'READ CREATE UPDATE': 'settings timeoff',
      'READ UPDATE': 'employees',
      'READ CREATE UPDATE DELETE': 'schedules timesheets',
    },
  },
  {
    id: 'backstage',
    name: 'Backstage',
    prefix: 'zohobackstage',
    scopesFromClients: true,
    scopes: {
      READ: 'portal',
      ALL: 'event',
      CREATE: 'agenda eventticket order speaker sponsor webhook',
    },
  },
  {
    id: 'pagesense',
    name: 'PageSense',
    prefix: 'PageSense',
    scopesFromClients: true,
    scopes: {
      ALL: 'experiments goals customevents reports',
    },
  },
];
