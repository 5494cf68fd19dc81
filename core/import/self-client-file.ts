// The file that the API console offers beside a new grant code, read for the Add token form.
import { AppError } from '../errors';
import { assertInputSize } from '../text/clean';
import { isObject } from '../text/json';
import { decodeText } from './decode';

export interface SelfClientFile {
  clientId: string;
  clientSecret: string;
  code: string;
  /** Scripts often write it back into the file, and leave the spent code there. */
  refreshToken: string;
  scopes: string;
  codeExpiresAt: number | null;
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : '');

function parse(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    return null;
  }
}

export function readSelfClientFile(content: string | Uint8Array): SelfClientFile {
  assertInputSize(content);
  const file = parse(typeof content === 'string' ? content : decodeText(content));
  if (!isObject(file) || !textOf(file.client_id)) {
    throw new AppError('unreadable', {
      message: 'That is not a whole self_client.json.',
      next: 'Download it again from the API console. For any other file, close this form and use Import.',
    });
  }
  return {
    clientId: textOf(file.client_id),
    clientSecret: textOf(file.client_secret),
    code: textOf(file.code),
    refreshToken: textOf(file.refresh_token),
    scopes: [file.scope].flat().map(textOf).filter(Boolean).join(),
    codeExpiresAt: typeof file.expiry_time === 'number' ? file.expiry_time : null,
  };
}
