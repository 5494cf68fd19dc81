import type { Product } from './product';

export const analytics: Product = {
  id: 'analytics',
  name: 'Analytics',
  prefix: 'ZohoAnalytics',
  scopes: {
    A: 'fullaccess',
    RCUDA: 'data metadata modeling share embed usermanagement',
  },
  fullAccess: 'fullaccess',
  operationCase: 'lower',
  labels: { metadata: 'Workspaces and views', modeling: 'Tables and columns' },
  readOnly: 'data metadata',
  api: {
    host: 'analyticsapi.{d}',
    base: '/restapi/v2',
    organization: {
      header: 'ZANALYTICS-ORGID',
      whereShown:
        'In Zoho Analytics, open Organization Settings. The ID is the number after org-details in the address.',
    },
    test: { path: '/orgs', scope: 'metadata.read', organizations: { at: 'data.orgs', id: 'orgId', name: 'orgName' } },
    errors: { dead: ['8535', 'INVALID_OAUTHTOKEN'], scope: ['8540', 'INVALID_OAUTHSCOPE'] },
    errorShape: (errorCode, errorMessage) => ({ status: 'failure', data: { errorCode, errorMessage } }),
    calls: {
      '/restapi/v2': `
        automl => modeling: C workspaces/*/analysis[/*/(deployments/*/execute|models/*/(deployments|whatif))],
          D workspaces/*/analysis/*[/(deployments|models)/*];
        automl => metadata: R (analysis|workspaces/*/analysis[/*[/models/*/deployments]]);
        bulk => data: RC workspaces/*/(data|views/*/data), C workspaces/*/(data/batch|views/*/data/batch),
          R workspaces/*/(exportjobs/*[/data]|importjobs/*);
        dashboards => metadata: R [(owned|shared)];
        (metadetails|orgs|recentviews) => metadata: R;
        orgadmins => share: R;
        orgs => usermanagement: RC roles, UD roles/*;
        (resources|subscription) => usermanagement: R;
        users => usermanagement: RCD, U (active|inactive|role);
        views => metadata: R *;
        workspaces => modeling: C [*/(folders|querytables|reports|tables|tags|views/(*/(aggregateformulas|autoanalyse|
          customformulas|saveas|similarviews|columns[/*/autoanalyse]|emailschedules[/*/trigger]|formulas/copy)|copy))],
          CUD *, UD */((folders|tags)/*|views/*[/(aggregateformulas|columns|customformulas|emailschedules)/*]),
          U */(folders/*/(move|reorder)|(querytables|reports)/*|views/(*/(columns/(hide|reorder|show)|data/sort|
          emailschedules/*/status)|movetofolder)), CD */(tags/*/views|trash/*|views/*/(columns/*/lookup|tags)),
          RC */variables, RUD */variables/*;
        workspaces => metadata: R [(*[/(aggregateformulas[/*/(dependents|value)]|emailschedules|folders|secretkey|trash|
          querytables[/*]|tags[/*/views]|template/data|views[/*/(aggregateformulas|customformulas|datasources|dependents|
          importdetails|metadata|tags|columns/*/dependents)])]|owned|shared)], U */datasource/*, C */(datasource|
          views)/*/sync;
        workspaces => embed: RC */slides, RUD */slides/*, R */(slides/*/publish|views/*/publish[/embed]),
          RU */views/*/publish/config, RD */views/*/publish/privatelink, CD */views/*/publish/public;
        workspaces => metadata.UPDATE: CD */(default|favorite|wlaccess|views/*/favorite);
        workspaces => share: RCD */admins, R */share, CUD */views/share;
        workspaces => data: C */data, RC */views/*/data, CUD */views/*/rows;
        workspaces => usermanagement: RCD */users, U */users/(role|status);
        workspaces => modeling.UPDATE: C */folders/*/default;
        workspaces => embed.UPDATE: C */views/*/publish/privatelink;`,
      '/workspaces': `
        * => share: RC groups, RUD groups/*, CD groups/*/members, R (share/shareddetails|views/*/share/mypermissions);`,
    },
  },
};
