// Matches a call's path with the paths in a product's table, which have placeholders.
import { rowsOf, segmentsOf, type CallRow } from '../products/call-table';
import type { Product } from '../products/product';

/** How closely a part of a row's path describes a segment. */
const FIT = { none: 0, anySegment: 1, id: 2, literal: 3 } as const;
type Fit = (typeof FIT)[keyof typeof FIT];

/** People paste paths from documentation, with variables such as {id} or :id in them. */
const isVariable = (segment: string) => /^[{<:$]/.test(segment);
const isId = (segment: string) => /^[\w-]*\d[\w-]*$|^(\w*_)?id$/.test(segment) && !/^v\d$/.test(segment);

function fitOf(part: string, segment: string, { api }: Product): Fit {
  switch (part) {
    case '{version}':
      return /^v\d+(\.\d+)?$/.test(segment) ? FIT.literal : FIT.none;
    case '{id}':
      return isId(segment) || isVariable(segment) ? FIT.id : FIT.none;
    case '{custom_module}':
      return segment.startsWith('cm_') ? FIT.id : FIT.none;
    case '{module}':
      return api?.modules?.isModule(segment) || isVariable(segment) ? FIT.anySegment : FIT.none;
    case '{any}':
      // In CRM these start an action, and never name a record or a related list.
      return api?.modules && /^(actions?$|__)/.test(segment) ? FIT.none : FIT.anySegment;
    default:
      return part === segment ? FIT.literal : FIT.none;
  }
}

/** The fit of each part, or null if the segments do not start with the parts. */
function fitsOf(parts: string[], segments: string[], product: Product): Fit[] | null {
  const fits: Fit[] = [];
  for (const part of parts) {
    const segment = segments[fits.length];
    const fit = segment === undefined ? FIT.none : fitOf(part, segment, product);
    if (fit === FIT.none) return null;
    fits.push(fit);
  }
  return fits;
}

interface Match {
  row: CallRow;
  fits: Fit[];
  /** The row ends in {rest}. */
  isOpen: boolean;
}

function matchOf(row: CallRow, segments: string[], product: Product): Match | null {
  const isOpen = row.segments.at(-1) === '{rest}';
  if (!isOpen && row.segments.length !== segments.length) return null;
  const fits = fitsOf(isOpen ? row.segments.slice(0, -1) : row.segments, segments, product);
  return fits && { row, fits, isOpen };
}

/** The first segment that the two fit differently decides. Failing that, a whole path beats one that ends in {rest}. */
function isCloser(one: Match, other: Match): boolean {
  for (let index = 0; index < Math.max(one.fits.length, other.fits.length); index++) {
    const difference = (one.fits[index] ?? FIT.none) - (other.fits[index] ?? FIT.none);
    if (difference !== 0) return difference > 0;
  }
  return other.isOpen && !one.isOpen;
}

export const rootsOf = ({ api }: Product) =>
  api ? [api.base, ...(api.otherRoots ?? []), ...(api.otherVersions ?? [])] : [];

/** Whether a path lies under a root, or with `depth` under that many of the root's segments. */
export const isUnder = (root: string, path: string, product: Product, depth?: number) =>
  fitsOf(segmentsOf(root).slice(0, depth), segmentsOf(path.toLowerCase()), product) !== null;

/** The row that describes a call most closely. The segments are in lower case. */
export function rowFor(product: Product, method: string, segments: string[]): CallRow | undefined {
  // This spares reading the tables of other products.
  if (!rootsOf(product).some((root) => fitsOf(segmentsOf(root), segments, product))) return undefined;
  let best: Match | undefined;
  for (const row of rowsOf(product, method)) {
    const match = matchOf(row, segments, product);
    if (match && (!best || isCloser(match, best))) best = match;
  }
  return best?.row;
}
