const MIB = 1024 * 1024;

/** Past these the app refuses, naming the limit. */
export const LIMITS = {
  inputBytes: MIB,
  nesting: 32,
  yamlAliases: 100,
  folderFiles: 10_000,
  scopes: 2000,
  nameLength: 100,
  credentialLength: 500,
  tokens: 5000,
  organizationsPerToken: 6,
  replyBytes: MIB,
  socketRequestBytes: 2 * MIB,
  bodyWithLengthBytes: 100 * MIB,
  backupBytes: 32 * MIB,
  prompts: 20,
  loans: 200,
  /** Of each kind: successful reads, failed reads, and all the rest. */
  activityEntries: 10_000,
};

/** Zoho's own limits. */
export const QUOTA = { refreshes: 10, windowMs: 10 * 60_000, refreshTokensPerClient: 20 };

/** A token with less time left than this is refreshed before it is handed out. */
export const MIN_VALID_SECONDS = 300;
