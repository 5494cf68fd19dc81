// Checks on what the user typed, made before anything is sent.
import { AppError } from '../../../core/errors';
import { USUAL } from '../../../core/import/interpret/shapes';
import { LIMITS } from '../../../core/limits';
import { nameKey } from '../../../core/tokens';
import { hasSandboxScopes, productNames } from '../../../core/products/names';
import { productsOf, soidService } from '../../../core/products/of-token';
import { cleanPasted } from '../../../core/text/clean';
import { isTokenText } from '../../../core/zoho/token-reply';
import type { SettingsFile } from '../../storage/settings-file';

const LABELS = {
  clientId: 'client ID',
  clientSecret: 'client secret',
  code: 'grant code',
  refreshToken: 'refresh token',
};

export function requiredCredential(field: keyof typeof LABELS, typed: string): string {
  const value = cleanPasted(typed);
  const refuse = (fault: string) =>
    new AppError('invalid_input', {
      field,
      message: `The ${LABELS[field]} ${fault}.`,
      next: 'Copy it from Zoho and paste it here.',
    });
  if (!value) throw refuse('is missing');
  if (value.length > LIMITS.credentialLength)
    throw refuse(`is over the limit of ${LIMITS.credentialLength} characters`);
  if (value.includes(' ')) throw refuse('has a space in it');
  if (!isTokenText(value)) throw refuse('has characters that Zoho never uses');
  return value;
}

export function assertNameFree(settingsFile: SettingsFile, name: string, exceptId?: string): void {
  if (settingsFile.tokens.some((token) => token.id !== exceptId && nameKey(token.name) === nameKey(name))) {
    throw new AppError('name_taken', { field: 'name' });
  }
}

export function assertRoomForToken(settingsFile: SettingsFile): void {
  if (settingsFile.size >= LIMITS.tokens) {
    throw new AppError('limit', {
      message: 'The list is at its limit of 5,000 tokens.',
      next: 'Remove some, or use a second profile with ZTM_HOME.',
    });
  }
}

export function requiredScopes(scopes: string[]): string[] {
  if (scopes.length > 0) return scopes;
  throw new AppError('invalid_input', {
    field: 'scopes',
    message: 'This method needs scopes.',
    next: 'Enter them, or use Build.',
  });
}

/** Zoho's `soid`, such as ZohoBooks.123. The product is taken from the scopes unless it was typed too. */
export function organizationId(typed: string, scopes: string[]): string | null {
  const value = cleanPasted(typed).replace(/^org(?=\d)/i, '');
  const [product] = productsOf({ scopes });
  if (!value && !product?.api?.hasEnvironments) return null;
  const service = product
    ? soidService(product) + (product.api?.sandbox && hasSandboxScopes(scopes) ? 'sandbox' : '')
    : scopes.find((scope) => productNames([scope]).length > 0)?.split('.')[0];
  if (service && /^\d{1,30}$/.test(value)) return `${service}.${value}`;
  if (/^[a-z][a-z0-9]{0,29}\.\d{1,30}$/i.test(value)) return value;
  throw new AppError('invalid_input', {
    field: 'orgId',
    message: 'The organization ID is missing or is not a number.',
    next: 'Find it in the product’s organization settings, or in CRM after “org” in the address. You may type Service.123 to name the product.',
  });
}

const misplaced = (field: string, message: string) =>
  new AppError('invalid_input', { field, message, next: 'Nothing was sent. Paste each value into its own field.' });

/** Zoho would blame something else. And the ID is shown and stored openly, so a secret must not pass for one. */
export function assertNotSwapped(clientId: string, clientSecret: string, code: string): void {
  const isLikeSecret = (text: string) => /^[0-9a-f]{32,}$/.test(text);
  const isLikeClientId = (text: string) => /^\d+\.[A-Z0-9]+$/.test(text);
  const isLikeCode = (text: string) => USUAL.token.test(text);
  if (isLikeSecret(clientId) && isLikeClientId(clientSecret))
    throw misplaced('clientId', 'The client ID and secret seem to be swapped.');
  if (isLikeCode(clientSecret) && isLikeSecret(code))
    throw misplaced('clientSecret', 'The client secret and the grant code seem to be swapped.');
  if (isLikeCode(clientId) && isLikeClientId(code))
    throw misplaced('clientId', 'The client ID and the grant code seem to be swapped.');
  if (isLikeCode(clientId)) throw misplaced('clientId', 'The client ID looks like a grant code or a token.');
  if (isLikeCode(clientSecret))
    throw misplaced('clientSecret', 'The client secret looks like a grant code or a token.');
  if (USUAL.clientId.test(clientSecret)) throw misplaced('clientSecret', 'The client secret looks like a client ID.');
  if (USUAL.secret.test(code)) throw misplaced('code', 'The grant code looks like a client secret.');
  if (USUAL.clientId.test(code)) throw misplaced('code', 'The grant code looks like a client ID.');
}
