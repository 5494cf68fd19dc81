// Products whose scopes are known, but not their hosts or calls. One that gains those gets a file of its own.
import type { Product } from './product';

export const scopesOnly: Product[] = [
  {
    id: 'bugtracker',
    name: 'BugTracker',
    prefix: 'ZohoBugtracker',
    scopes: {
      R: 'portals search tags',
      A: 'projects milestones bugs timesheets events forums users documents',
    },
  },
  {
    id: 'marketingautomation',
    name: 'Marketing Automation',
    prefix: 'ZohoMarketingAutomation',
    scopes: {
      A: 'campaign lead',
      RC: 'journey',
      R: 'wa',
    },
  },
  {
    id: 'learn',
    name: 'Learn',
    prefix: 'ZohoLearn',
    scopes: {
      A: `course quiz questionbank manual space article comment template favorite tag notification
      customportal`,
      R: 'articleimage activity hubMember network profile',
      RC: 'attachment commentlike',
      CUD: 'member',
    },
  },
  {
    id: 'assist',
    name: 'Assist',
    prefix: 'ZohoAssist',
    scopes: {
      R: 'userapi reportapi',
      C: 'sessionapi',
      A: 'unattended.computer unattended.group',
    },
  },
  {
    id: 'voice',
    name: 'Voice',
    prefix: 'ZohoVoice',
    scopes: {
      A: 'agents telephony call powerdialer sms',
    },
  },
  {
    id: 'showtime',
    name: 'ShowTime',
    prefix: 'ZohoShowtime',
    scopes: {
      A: 'sessionapi',
      R: 'talkapi portalapi',
    },
  },
  {
    id: 'shifts',
    name: 'Shifts',
    prefix: 'ZohoShifts',
    scopes: {
      RCU: 'settings timeoff',
      RU: 'employees',
      RCUD: 'schedules timesheets',
    },
  },
  {
    id: 'backstage',
    name: 'Backstage',
    prefix: 'zohobackstage',
    scopes: {
      R: 'portal',
      A: 'event',
      C: 'agenda eventticket order speaker sponsor webhook',
    },
  },
  {
    id: 'pagesense',
    name: 'PageSense',
    prefix: 'PageSense',
    scopes: {
      A: 'experiments goals customevents reports',
    },
  },
];
