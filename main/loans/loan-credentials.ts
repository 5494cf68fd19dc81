// Loan credentials have the shapes of Zoho's own values, since tools check those.
import { createHash, createHmac, randomBytes } from 'node:crypto';
import type { LoanCredentials } from '../../core/loans';

const asToken = (hex: string) => `1000.${hex.slice(0, 32)}.${hex.slice(32, 64)}`;
const randomHex = (bytes: number) => randomBytes(bytes).toString('hex');

/** It follows from the secret that a tool sends with each refresh, so the app need not keep it. */
export const accessTokenFor = (clientSecret: string) =>
  asToken(createHmac('sha256', clientSecret).update('access token').digest('hex'));

export function makeLoanCredentials(): LoanCredentials {
  const clientSecret = randomHex(21);
  return {
    clientId: `1000.LOAN${randomHex(13).toUpperCase()}`,
    clientSecret,
    refreshToken: asToken(randomHex(32)),
    accessToken: accessTokenFor(clientSecret),
  };
}

/** They are random and long, so a fast hash with no salt is enough. */
export const hashOf = (credential: string) => createHash('sha256').update(credential).digest('hex');

export const hashesOf = ({ clientId, clientSecret, refreshToken, accessToken }: LoanCredentials): LoanCredentials => ({
  clientId: hashOf(clientId),
  clientSecret: hashOf(clientSecret),
  refreshToken: hashOf(refreshToken),
  accessToken: hashOf(accessToken),
});
