import { testEnvironmentOf, type TokenView } from '../../core/model';
import { productNames } from '../../core/products/names';
import { DATA_CENTERS } from '../../core/zoho/regions';

interface Entry {
  token: TokenView;
  sortKey: string;
  searchText?: string;
}

// Padded numbers sort "2" before "10". Intl.Collator would too, but building one slows the launch.
const sortKeyOf = (name: string) =>
  name
    .toLowerCase()
    .normalize('NFD')
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'));

const searchTextOf = (token: TokenView) =>
  [
    token.name,
    token.region,
    DATA_CENTERS[token.region].place,
    testEnvironmentOf(token) ?? 'production',
    token.clientId,
    token.orgId,
    ...token.organizations.flatMap(({ id, name }) => [id, name]),
    ...productNames(token.scopes),
    ...token.scopes,
  ]
    .join(' ')
    .toLowerCase();

/** All tokens in order of name. It sorts again only when a name changes. */
export class TokenIndex {
  private readonly entries = new Map<string, Entry>();
  private sorted: Entry[] = [];

  get size(): number {
    return this.entries.size;
  }

  get all(): TokenView[] {
    return this.sorted.map(({ token }) => token);
  }

  update(changed: TokenView[], removed: string[]): void {
    let reorder = removed.length > 0;
    for (const id of removed) this.entries.delete(id);
    for (const token of changed) {
      const entry = this.entries.get(token.id);
      if (entry?.token.name === token.name) {
        Object.assign(entry, { token, searchText: undefined });
      } else {
        this.entries.set(token.id, { token, sortKey: sortKeyOf(token.name) });
        reorder = true;
      }
    }
    if (reorder) this.sorted = [...this.entries.values()].sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1));
  }

  /** Tokens that have every word somewhere in their name, organizations, products, data center, client or scopes. */
  search(query: string): TokenView[] {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const hasWords = (entry: Entry) =>
      words.every((word) => (entry.searchText ??= searchTextOf(entry.token)).includes(word));
    return this.sorted.filter(hasWords).map(({ token }) => token);
  }
}
