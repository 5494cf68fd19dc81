// On Windows anyone can take a pipe's name first, so the app proves that it knows a key kept in the profile folder.
import { createHmac } from 'node:crypto';

export const PROOF_ROUTE = '/v1/proof';

/** The pipe's name is included so that an answer got from one pipe is of no use on another. */
export const proofOf = (key: string, pipe: string, challenge: string) =>
  createHmac('sha256', key).update(`${pipe}\n${challenge}`).digest('hex');
