import type { Product } from './product';

export const campaigns: Product = {
  id: 'campaigns',
  name: 'Campaigns',
  prefix: 'ZohoCampaigns',
  scopes: {
    RCUDWBA: 'campaign contact',
    A: 'emailapi',
  },
  labels: { contact: 'Contacts and mailing lists' },
  readOnly: 'campaign contact',
  api: {
    host: 'campaigns.{d}',
    base: '/api/v1.1',
    test: { path: '/getmailinglists?resfmt=JSON', scope: 'contact.READ' },
    errors: { dead: ['1007'] },
    errorShape: (code, message) => ({ status: 'error', Code: String(code), message }),
    onlyReads: /^(get\w+|recent\w+|campaignreports|listsubscriberscount|allfields)$/,
    calls: {
      '/api/v1.1': `
        (addlistandcontacts|contact|custom|getlistadvanceddetails|getlistsubscribers|getmailinglists|getsegmentcontacts|
          getsegmentdetails|listsubscriberscount) => contact?: any **;
        (addlistsubscribersinbulk|updatelistdetails|json/(contactdonotmail|listsubscribe|
          listunsubscribe)) => contact.UPDATE?: C;
        (campaignreports|createCampaign|getcampaigndetails|recentcampaigns|recentsentcampaigns|
          json/clonecampaign) => campaign?: any **;
        deletecampaign => campaign.DELETE?: R;
        deletemailinglist => contact.DELETE? | contact.UPDATE?: R;
        sendcampaign => campaign.UPDATE?: C;`,
    },
  },
};
