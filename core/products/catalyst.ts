import type { Product } from './product';

export const catalyst: Product = {
  id: 'catalyst',
  name: 'Catalyst',
  prefix: 'ZohoCatalyst',
  scopesFromClients: true,
  scopes: {
    READ: 'tables tables.columns buckets segments queue search mlkit graphql',
    'READ CREATE UPDATE DELETE ALL': 'tables.rows',
    CREATE: 'zcql email',
    'READ CREATE': 'files queue.data',
    'READ ALL': 'folders',
    'READ CREATE DELETE': 'cache projects.users',
    ALL: 'cron',
    'READ EXECUTE': 'functions',
  },
  doubtfulGroups: 'tables queue',
  labels: { zcql: 'ZCQL queries' },
  api: {
    host: 'api.catalyst.{d}',
    base: '/baas/v1',
    organization: {
      label: 'Project',
      whereShown: 'In the Catalyst console, open the project. The ID is the number after /project/ in the address.',
    },
    test: { path: '/project/{org}/table', scope: 'tables.READ' },
    otherReads: /^POST .*\/search$/,
    statementRow: 'POST /baas/v1/project/{any}/query/{rest}',
  },
};
