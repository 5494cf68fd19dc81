import type { ErrorCode } from '../errors';
import type { Token } from '../products/of-token';
import type { Status } from '../tokens';

/** One possible cause of a pasted error. It is made of the app's own words and tables, never of the pasted text. */
export interface Cause {
  code: ErrorCode;
  /** The product's name, if the error shows it. */
  product: string | null;
  message: string;
  next: string;
  /** The scopes to add, where the call is known. */
  missingScopes?: string[];
}

/** The saved token that the error is said to be about. */
export interface ChosenToken extends Token {
  status: Status;
  renewable: boolean;
}
