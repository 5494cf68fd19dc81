import { hasNotEnded, type LoanView } from '../../core/loans';
import { forSearch } from '../../core/text/clean';
import type { SortOrder, TokenView } from '../../core/tokens';
import { productNames } from '../../core/products/names';
import { knownEnvironment } from '../../core/token-checks';
import { DATA_CENTERS } from '../../core/zoho/regions';
import { needsAttention } from './needs-attention';

interface Entry {
  token: TokenView;
  searchText?: string;
  products?: string[];
}

export interface Filters {
  attention: boolean;
  production: boolean;
  lent: boolean;
  /** A product's name, or empty for all. */
  product: string;
}

export const NO_FILTERS: Filters = { attention: false, production: false, lent: false, product: '' };

function productsIn(entry: Entry): string[] {
  entry.products ??= productNames(entry.token.scopes);
  return entry.products;
}

/** It sorts "2" before "10". */
const collator = new Intl.Collator(undefined, { numeric: true });

const searchTextOf = (token: TokenView) =>
  forSearch(
    [
      token.name,
      token.region,
      DATA_CENTERS[token.region].place,
      knownEnvironment(token) ?? '',
      ...token.organizations.map(({ name }) => name),
      ...productNames(token.scopes),
      ...token.scopes,
    ].join(' '),
  );

/** A shorter word would turn up in some ID by chance, and bring another customer's token into the list. */
const SHORTEST_ID_PART = 6;

const isInIds = (word: string, { clientId, orgId, organizations }: TokenView) =>
  [clientId, orgId, ...organizations.map(({ id }) => id)].some((id) =>
    word.length >= SHORTEST_ID_PART ? id?.toLowerCase().includes(word) : id === word,
  );

function hasWord(entry: Entry, word: string): boolean {
  entry.searchText ??= searchTextOf(entry.token);
  return entry.searchText.includes(word) || isInIds(word, entry.token);
}

/** All tokens in order of name. It sorts again only when a name changes. */
export class TokenIndex {
  private readonly entries = new Map<string, Entry>();
  private sorted: Entry[] = [];
  /** Each keystroke in the search draws the filters again, so these are kept until a token changes. */
  private tokens: TokenView[] = [];
  private knownProducts: string[] | undefined;
  private loansByToken = new Map<string, LoanView[]>();

  get size(): number {
    return this.entries.size;
  }

  get all(): TokenView[] {
    return this.tokens;
  }

  find(id: string): TokenView | undefined {
    return this.entries.get(id)?.token;
  }

  get products(): string[] {
    this.knownProducts ??= [...new Set(this.sorted.flatMap(productsIn))].sort();
    return this.knownProducts;
  }

  /** The token's loans that have not ended. */
  loansOf(id: string): LoanView[] {
    return this.loansByToken.get(id) ?? [];
  }

  get lentCount(): number {
    return this.loansByToken.size;
  }

  setLoans(loans: LoanView[]): void {
    this.loansByToken = new Map();
    for (const loan of loans.filter(hasNotEnded))
      this.loansByToken.set(loan.tokenId, [...this.loansOf(loan.tokenId), loan]);
  }

  update(changed: TokenView[], removed: string[]): void {
    let reorder = removed.length > 0;
    for (const id of removed) this.entries.delete(id);
    for (const token of changed) {
      const entry = this.entries.get(token.id);
      if (entry?.token.name === token.name) {
        Object.assign(entry, { token, searchText: undefined, products: undefined });
      } else {
        this.entries.set(token.id, { token });
        reorder = true;
      }
    }
    if (reorder) this.sorted = [...this.entries.values()].sort((a, b) => collator.compare(a.token.name, b.token.name));
    this.tokens = this.sorted.map(({ token }) => token);
    this.knownProducts = undefined;
  }

  /** Tokens that have every word in their name, organizations, products, data center, client, scopes or loans' tools. */
  search(query: string, { attention, production, lent, product } = NO_FILTERS, order: SortOrder = 'name'): TokenView[] {
    const words = forSearch(query).split(/\s+/).filter(Boolean);
    const isLentTo = (word: string, { id }: TokenView) =>
      this.loansByToken.get(id)?.some(({ borrower }) => forSearch(borrower).includes(word));
    const hasWords = (entry: Entry) => words.every((word) => hasWord(entry, word) || isLentTo(word, entry.token));
    const passes = (entry: Entry) =>
      (!attention || needsAttention(entry.token)) &&
      (!production || knownEnvironment(entry.token) === 'production') &&
      (!lent || this.loansByToken.has(entry.token.id)) &&
      (!product || productsIn(entry).includes(product));
    const found = this.sorted.filter((entry) => passes(entry) && hasWords(entry)).map(({ token }) => token);
    // The sort is stable, so tokens that tie stay in order of name.
    if (order === 'last-use') return found.sort((a, b) => this.lastUseOf(b) - this.lastUseOf(a));
    if (order === 'expiry') return found.sort((a, b) => (a.expiresAt ?? 0) - (b.expiresAt ?? 0));
    return found;
  }

  private lastUseOf({ id, lastUsedAt }: TokenView): number {
    return Math.max(lastUsedAt ?? 0, ...this.loansOf(id).map((loan) => loan.lastUsedAt ?? 0));
  }
}
