import type { Product } from '../products/product';
import type { Requirement } from '../scopes/endpoints';
import type { Target } from './read-target';

/** `unclear` is for a call that names none, names several kinds, or has a body that cannot be read. */
export type NamedOperation = 'read' | 'write' | 'unclear';

export interface ApiCall extends Target {
  method: string;
  host: string;
  product: Product;
  /** Null if the call is not in the app's list. */
  requirement: Requirement | null;
  /** Set where the query or the body says what the call does, and its path does not. */
  namedOperation?: NamedOperation;
}
