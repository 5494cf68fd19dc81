// Scopes in plain words.
import { productOf } from '../products/index';
import { localName } from './catalog';
import { familyOf } from './grammar';

/** Zoho runs words together, as in "purchaseorders". These are the ones that it runs on to others. */
const LEADING_WORD =
  /^(purchase|sales|credit|debit|customer|vendor|fixed|custom|composite|delivery|inventory|move|shipment|transfer|recurring|retainer|hosted|expense|work|team|user|project|time|lead|chat|visitor|job|candidate|canned|blocked|trigger|criteria|tracking|question|article|comment|event|task|pick)(?=[a-z]{4,})/;

function inWords(resource: string, name: string): string {
  const labels = Object.entries(productOf(resource)?.labels ?? {});
  const labelOf = (key: string) => labels.find(([known]) => known.toLowerCase() === key.toLowerCase())?.[1];
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_.]/g, ' ')
    .toLowerCase()
    .replace(LEADING_WORD, '$1 ')
    .replace(/^(work) (flow|space)|^(time) (sheet)|^(custom) (er)/, '$1$2$3$4$5$6');
  return (
    labelOf(localName(resource)) ??
    labelOf(name) ??
    (/^fullaccess$/i.test(name) ? 'Everything' : spaced.charAt(0).toUpperCase() + spaced.slice(1))
  );
}

export function productLabel(resource: string): string {
  const [written = ''] = resource.split('.');
  return `Zoho ${productOf(resource)?.name ?? written.replace(/^zoho(?=.)/i, '')}`;
}

export const familyLabel = (resource: string) => inWords(familyOf(resource), resource.split('.')[1] ?? '');

/** "Leads" for a sub-scope. A label whose key ends in a dot is a group's own, apart from its family's. */
export function resourceLabel(resource: string): string {
  const sub = resource.split('.').slice(2).join('.');
  return sub
    ? inWords(resource, sub)
    : (productOf(resource)?.labels?.[`${localName(resource)}.`] ?? familyLabel(resource));
}
