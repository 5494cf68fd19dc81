import type { Product } from './product';

export const workDrive: Product = {
  id: 'workdrive',
  name: 'WorkDrive',
  prefix: 'WorkDrive',
  scopes: {
    RCUDA: 'files files.sharing team teamfolders links',
    R: 'team.admin teamfolders.admin libraries.sharing workflows',
    RCUD: `teamfolders.sharing groups comments labels Collection DataTemplates libraries.categories
      workflowinstances`,
    RCU: 'users libraries',
    CUD: 'DlpPolicy',
    RA: 'workspace',
    A: 'organization',
  },
  doubtfulGroups: 'files team teamfolders libraries',
  labels: { DlpPolicy: 'Data loss prevention' },
  readOnly: 'files team teamfolders users links',
  api: {
    host: '{api}',
    base: '/workdrive/api/v1',
    otherHosts: { 'workdrive.{d}': '/api/v1', 'download.{d}': '', 'upload.{d}': '', 'files.{d}': '' },
    hostsByRoot: {
      '/v1/workdrive': { sa: 'files.{d}', ae: 'files.{d}', elsewhere: 'download.{d}' },
      '/workdrive-api/v1': { sa: 'files.{d}', ae: 'files.{d}', elsewhere: 'upload.{d}' },
    },
    organization: {
      label: 'Team',
      whereShown: 'In WorkDrive, open the Admin Console. The ID follows /teams/ or /admin/ in the address.',
    },
    test: {
      path: '/users/me',
      scope: 'users.READ',
      user: { at: 'data.attributes', name: 'display_name', email: 'email_id' },
    },
    errors: { dead: ['F7003'], scope: ['F7007', 'INVALID_OAUTHSCOPE'], busy: ['F7008'], 'not-found': ['R008'] },
    errorShape: (id, title) => ({ errors: [{ id, title }] }),
    calls: {
      '/workdrive/api/v1': `
        actions => files.DELETE: C;
        category => libraries.categories: C, RP *, R */files, CD */relationships/files;
        changes => files: R [*];
        collections => Collection: C, RPD *, R */submissions;
        comments => comments: C, RPD *;
        (createzip|multizip) => files.READ?: C;
        customfields => DataTemplates: PD *;
        custommetadata => DataTemplates: C, PD *;
        datatemplates => DataTemplates: PD *, RC */customfields;
        dlpPolicy => DlpPolicy: P *;
        dlppolicy => DlpPolicy: D *;
        files => files: CP, RP *, R */(breadcrumbs|comments|custommetadata|files|links|permissions|previewinfo|
          statistics|versions), C */(copy|importfile|linkfile);
        files => libraries: C */saveastemplate;
        files => files.READ?: C */unzip;
        groupmembers => groups.UPDATE: C;
        groupmembers => groups: RPD *;
        groups => groups: C, RPD *, R */groupmembers;
        labels => labels: C, RPD *;
        labels => files: C */relationships/files;
        labels => files.CREATE: D */relationships/files;
        libraries => libraries: R [*/files], RP *;
        libraries => libraries.categories: R */categories;
        libraries => libraries.sharing: R */permissions;
        links => links: C, RPD *;
        members => teamfolders.sharing: C, RPD *;
        permissions => files.sharing: C, RPD *;
        privatespace => files: R */(files|folders|links|trashedfiles);
        resourceproperty => files: R *;
        settings => teamfolders: P *;
        submissions => Collection: R */files;
        teamfolders => teamfolders: C, RPD *, R */(files|folders|members|mydrafts|settings|unreadfiles);
        teamfolders => teamfolders.admin: R */(links|trashedfiles);
        teams => team: RP *, R */(datatemplates|groups|users);
        teams => Collection: R */collections;
        teams => team?: R */currentuser;
        teams => DataTemplates: C */datatemplates;
        teams => DlpPolicy: C */dlppolicy;
        (teams|users) => libraries: R */libraries;
        teams => ZohoSearch.securesearch team: R */records;
        teams => team.admin: R */settings;
        teams => teamfolders: R */teamfolders;
        teams => team? | workspace?: R */workspaces;
        upload => files: C;
        uploadsession => files: R, C (commit|create);
        uploadsession => files.UPDATE: C */(commit|create);
        users => files: R */(favoritedfiles|incomingfiles|incomingfolders|labeledfiles|labels|recentfiles|
          suggestedFiles);
        users => users: C, RP *, R */(collaborators|groups);
        users => users?: R (*/teams|me);
        users => files?: R */privatespace;
        versions => files.UPDATE: C;
        versions => files: D *;`,
      '/v1/workdrive': 'download => files ZohoFiles.files: R *;',
      '/workdrive-api/v1': 'stream => files ZohoFiles.files: C upload;',
    },
  },
};
