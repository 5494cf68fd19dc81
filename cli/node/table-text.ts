// The build puts this in place of core/products/table-text.ts. A run needs one or two of the tables, and loading them all
// would add an eighth to its time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const tableText = (productId: string): string =>
  readFileSync(join(__dirname, 'calls', `${productId}.tsv`), 'utf8');
