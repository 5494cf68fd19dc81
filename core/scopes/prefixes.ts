// A scope's first part names its product. Some products have had more than one such prefix.
import { productOf } from '../products/index';
import { parseScope } from './grammar';

/** A resource in lower case, with its product's present prefix in place of an older one. */
export function resourceKey(resource: string): string {
  const key = resource.toLowerCase();
  const product = productOf(key);
  const older = product?.olderPrefix?.toLowerCase();
  return product && older && key.startsWith(`${older}.`) ? product.prefix.toLowerCase() + key.slice(older.length) : key;
}

/** Such a scope may be any product's, under a name that the app has not met. */
export const hasUnknownPrefix = (scope: string) => parseScope(scope) !== null && !productOf(scope);
