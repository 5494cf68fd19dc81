// Reads a product's table of calls. calls/README.md describes the columns.
import type { Product } from './product';
import { tableText } from './table-text';

export interface CallRow {
  method: string;
  path: string;
  scopes: string;
  confidence: string;
  source: string;
  /** Those of the path, in lower case. */
  segments: string[];
}

export interface Alternative {
  /** All of them are needed. */
  scopes: string[];
  /** Zoho does not clearly document it. */
  guess: boolean;
  /** The sources disagree on whether it is enough. */
  isDisputed: boolean;
}

export const segmentsOf = (path: string) => path.split('/').filter(Boolean);

function readRow(line: string): CallRow {
  const [method = '', path = '', scopes = '', confidence = '', source = ''] = line.split('\t');
  return { method, path, scopes, confidence, source, segments: segmentsOf(path.toLowerCase()) };
}

const rowsRead = new Map<string, CallRow[]>();

/** A product's rows for one method. They are read on first use, since a call concerns few of them all. */
export function rowsOf(product: Product, method: string): CallRow[] {
  const key = `${product.id} ${method}`;
  const known = rowsRead.get(key);
  if (known) return known;
  const start = `${method}\t`;
  const lines = product.api ? tableText(product.id).split('\n') : [];
  const rows = lines.filter((line) => line.startsWith(start)).map(readRow);
  rowsRead.set(key, rows);
  return rows;
}

/** The first is advised. */
export function alternativesOf({ scopes, confidence }: CallRow): Alternative[] {
  const confidences = confidence.split(' or ');
  return scopes.split(' or ').map((alternative, index) => ({
    scopes: alternative.split(' and '),
    guess: (confidences[index] ?? confidence) !== 'documented',
    isDisputed: confidences[index] === 'disputed',
  }));
}
