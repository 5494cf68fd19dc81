import type { Product } from './product';

export const campaigns: Product = {
  id: 'campaigns',
  name: 'Campaigns',
  prefix: 'ZohoCampaigns',
  scopes: {
    'READ CREATE UPDATE DELETE WRITE CREATE-UPDATE ALL': 'campaign contact',
    ALL: 'emailapi',
  },
  labels: { contact: 'Contacts and mailing lists' },
  readOnly: 'campaign contact',
  api: {
    host: 'campaigns.{d}',
    base: '/api/v1.1',
    test: { path: '/getmailinglists?resfmt=JSON', scope: 'contact.READ' },
    samples: ['/recentcampaigns?resfmt=JSON'],
    errors: { dead: ['1007'] },
    errorShape: (code, message) => ({ status: 'error', Code: String(code), message }),
    onlyReads: /^(get\w+|recent\w+|campaignreports|listsubscriberscount|allfields|topics)$/,
    otherReads: /^POST .*\/(get\w+|recent\w+|campaignreports|listsubscriberscount|allfields)$/,
  },
};
