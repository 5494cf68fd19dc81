import type { Product } from './product';

export const catalyst: Product = {
  id: 'catalyst',
  name: 'Catalyst',
  prefix: 'ZohoCatalyst',
  scopes: {
    R: 'tables tables.columns buckets segments queue search mlkit graphql',
    RCUDA: 'tables.rows',
    C: 'zcql email',
    RC: 'files queue.data',
    RA: 'folders',
    RCD: 'cache projects.users',
    A: 'cron',
    RE: 'functions',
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
    calls: {
      '/baas/v1': `
        project/*/email => email?: any **;
        project/*/folder => files?: any **;
        project/*/folder => folders?: R;
        project/*/project-user => projects.users?: any **;
        project/*/query => zcql?: any **;
        project/*/search => search.READ?: C;
        project/*/segment => cache?: any **;
        project/*/table => tables?: R [*];
        project/*/table => tables.rows?: any **;
        project/*/table/*/column => tables.columns?: any **;`,
    },
  },
};
