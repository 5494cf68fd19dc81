// Finds scopes by plain words, in every product.
import { PRODUCTS } from '../products/index';
import type { Product } from '../products/product';
import { subResources } from './catalog';
import { familyLabel, resourceLabel } from './labels';

const SHARED = PRODUCTS.filter(({ shared }) => shared);
const searchTexts = new Map<string, string>();

function searchTextOf(product: Product, resource: string): string {
  let text = searchTexts.get(resource);
  if (text === undefined) {
    text = `${product.name} ${resource} ${resourceLabel(resource)} ${familyLabel(resource)}`.toLowerCase();
    searchTexts.set(resource, text);
  }
  return text;
}

/** "Invoices" also finds "invoice". */
const singular = (word: string) => (word.length > 3 ? word.replace(/s$/, '') : word);

/**
 * With no query, the resources of the chosen product and of those that serve every product.
 * With one, those of any product that have every word, the chosen product's first.
 */
export function findResources(chosen: Product, query: string): string[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean).map(singular);
  if (words.length === 0) return [chosen, ...SHARED].flatMap(({ prefix }) => subResources(prefix));

  const products = [chosen, ...PRODUCTS.filter((product) => product !== chosen)];
  const found = products.flatMap((product) =>
    subResources(product.prefix).filter((resource) => {
      const text = searchTextOf(product, resource);
      return words.every((word) => text.includes(word));
    }),
  );
  // "Invoices" fits every scope of Zoho Invoice by the product's name, and those must not bury the invoices themselves.
  const isInOwnName = (resource: string) => words.some((word) => resourceLabel(resource).toLowerCase().includes(word));
  return [...found.filter(isInOwnName), ...found.filter((resource) => !isInOwnName(resource))];
}
