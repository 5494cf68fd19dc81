import type { Product } from './product';

export const cliq: Product = {
  id: 'cliq',
  name: 'Cliq',
  prefix: 'ZohoCliq',
  scopes: {
    UPDATE: 'Applications',
    READ: 'Attachments MediaSession OrganizationChats',
    CREATE: 'BotMessages',
    'READ CREATE UPDATE DELETE ALL': 'Bots Channels Chats Datastores Messages Reminders StorageData',
    ALL: 'CalendarEvents',
    'READ CREATE UPDATE DELETE': `Commands DatastoreRecords Departments Designations Functions MessageActions Organisation Profile`,
    'READ CREATE UPDATE': 'Extensions',
    'CREATE UPDATE DELETE': 'UserFields Webhooks',
    'READ CREATE UPDATE ALL': 'Users',
  },
  labels: { Webhooks: 'Posting messages' },
  readOnly: 'Channels Chats Messages Users',
  api: {
    host: 'cliq.{d}',
    base: '/api/v2',
    test: { path: '/channels', scope: 'Channels.READ' },
    errors: { dead: ['oauthtoken_invalid'], scope: ['oauthtoken_scope_invalid'] },
    otherRoots: ['/api/v3', '/maintenanceapi/v2'],
    otherReads: /^GET \/api\/v2\/(calendars|events|reminders)\b/,
  },
};
