// What a backup holds once it is decrypted. Users' files depend on it: a change needs a new number, and old ones stay readable.
import * as v from 'valibot';
import { AppError } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import { HEALTHS } from '../../../core/tokens';
import { cleanName } from '../../../core/text/clean';
import { AccessItem, ClientItem, Identity, parseStored } from '../../storage/format';

export const BACKUP_HEAD = { kind: 'zoho-token-manager-backup', format: 1 } as const;

// These end up in keychain accounts and HTTP headers.
const id = v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/));
const credential = v.pipe(v.string(), v.regex(/^[!-~]{1,2000}$/));

const BackedUpToken = v.object({
  ...Identity.entries,
  id,
  grantId: id,
  scopes: v.pipe(Identity.entries.scopes, v.maxLength(LIMITS.scopes)),
  refreshToken: v.nullable(credential),
  unprovenSecret: v.optional(credential),
  /** Only if it was live. */
  access: v.nullable(v.object({ ...AccessItem.entries, accessToken: credential })),
  health: v.picklist(HEALTHS),
  keepFresh: v.boolean(),
});
export type BackedUpToken = v.InferOutput<typeof BackedUpToken>;

export const nameOf = ({ name, region }: BackedUpToken) => cleanName(name) || `Zoho ${region.toUpperCase()}`;

const Backup = v.object({
  clients: v.array(v.object({ ...ClientItem.entries, clientId: credential, clientSecret: credential })),
  tokens: v.pipe(v.array(BackedUpToken), v.maxLength(LIMITS.tokens)),
});
export type Backup = v.InferOutput<typeof Backup>;

export function parseBackup(text: string): Backup {
  const head = parseStored(v.object({ kind: v.literal(BACKUP_HEAD.kind), format: v.number() }), text);
  if (head && head.format > BACKUP_HEAD.format)
    throw new AppError('newer_format', {
      message: 'This backup was made by a newer version of the app.',
      next: 'Update the app to restore it.',
    });
  const backup = head && parseStored(Backup, text);
  if (backup) return backup;
  throw new AppError('unreadable', {
    message: 'The file opened, but what it holds is not a backup from this app.',
    next: 'Choose a file that Back up made.',
  });
}
