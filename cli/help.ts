export const HELP = `ztm: Zoho access tokens from Token Manager for Zoho

Usage:
  ztm can --scopes LIST METHOD URL
  ztm scopes check LIST [--json]
  ztm scopes minimize LIST
  ztm scopes for METHOD URL
`;
