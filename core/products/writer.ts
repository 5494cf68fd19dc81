import type { Product } from './product';

export const writer: Product = {
  id: 'writer',
  name: 'Writer',
  prefix: 'ZohoWriter',
  scopes: {
    A: 'documentEditor merge',
  },
  labels: { documentEditor: 'Document editor', merge: 'Mail merge' },
  api: {
    host: '{api}',
    base: '/writer/api/v1',
    test: { path: '/documents', scope: 'documentEditor.ALL' },
    calls: {
      '/writer/api/v1': `

          documents => documentEditor.ALL ZohoPC.files.ALL WorkDrive.files.ALL WorkDrive.organization.ALL WorkDrive.workspace.ALL?: RC;

        (documents[/pdf/combine/job]|download) => documentEditor.ALL ZohoPC.files.ALL WorkDrive.files.ALL?: R *;
        documents/*/(delete|trash) => documentEditor.ALL ZohoPC.files.ALL WorkDrive.files.ALL?: D;
        documents/*/(fields|metrics) => documentEditor.ALL ZohoPC.files.ALL WorkDrive.files.ALL?: R;
        documents/*/merge[/sign] => documentEditor.ALL merge.ALL ZohoPC.files.ALL WorkDrive.files.ALL?: C;
        (documents/*/merge/execute|templates/*/bulkmerge/sign) => documentEditor.ALL merge.ALL?: C;
        documents/pdf/combine => documentEditor.ALL merge.ALL WorkDrive.organization.ALL?: C;
        documents/v2/*/merge/store => documentEditor.ALL merge.ALL WorkDrive.files.ALL WorkDrive.organization.ALL?: C;`,
    },
  },
};
