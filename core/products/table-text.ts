// The tables in calls/, bundled as text. npm's ztm is built with cli/node/table-text.ts in place of this file.
const TABLES = import.meta.glob<string>('./calls/*.tsv', { query: '?raw', import: 'default', eager: true });

/** Takes the ID of a product that has an API. */
export const tableText = (productId: string): string => TABLES[`./calls/${productId}.tsv`] ?? '';
