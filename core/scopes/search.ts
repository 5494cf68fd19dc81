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
 * With one, those of any product that have every word, with each product's closest one first.
 */
export function findResources(chosen: Product, query: string): string[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean).map(singular);
  if (words.length === 0) return [chosen, ...SHARED].flatMap(({ prefix }) => subResources(prefix));

  const products = [chosen, ...PRODUCTS.filter((product) => product !== chosen)];
  const isInOwnName = (resource: string) => words.some((word) => resourceLabel(resource).toLowerCase().includes(word));
  const bestOfEach: string[] = [];
  const others: string[] = [];
  for (const product of products) {
    const found = subResources(product.prefix).filter((resource) => {
      const text = searchTextOf(product, resource);
      return words.every((word) => text.includes(word));
    });
    const [best] = found.filter(isInOwnName).sort((a, b) => resourceLabel(a).length - resourceLabel(b).length);
    if (best) bestOfEach.push(best);
    others.push(...found.filter((resource) => resource !== best));
  }
  // CRM alone has several kinds of scope for invoices, and they must not push those of Books out of sight.
  return [...bestOfEach, ...others];
}
