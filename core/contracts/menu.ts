/** The parts of a token's page. */
export const TABS = { scopes: 'Scopes', loans: 'Loans', activity: 'Activity', connection: 'Connection' };
export type Tab = keyof typeof TABS;

/** What the native menu asks of the window. */
export type Command =
  | 'add'
  | 'import'
  | 'build'
  | 'search'
  | 'settings'
  | 'activity'
  | 'all-loans'
  | 'explain'
  | 'test-all'
  | 'backup'
  | 'restore'
  | 'lock'
  | 'copy'
  | `tab-${Tab}`
  | 'refresh'
  | 'rename'
  | 'export'
  | 'lend'
  | 'add-scopes'
  | 'reconnect'
  | 'revoke'
  | 'remove';
