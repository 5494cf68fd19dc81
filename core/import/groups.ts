// Sorts a sheet's entries by the token that they belong to, as a .env may hold several, among other services' secrets.
import { cleanPasted } from '../text';
import { hasZohoShape, isPlaceholder, meaningOf, type Field } from './keys';
import type { Entry } from './types';

export const FIELD_LABELS = {
  clientId: 'client ID',
  clientSecret: 'client secret',
  refreshToken: 'refresh token',
  accessToken: 'access token',
  grantCode: 'grant code',
};
export type Credential = keyof typeof FIELD_LABELS;
export const CREDENTIALS = Object.keys(FIELD_LABELS) as Credential[];

export interface Group {
  name: string;
  values: Partial<Record<Field, string>>;
  /** By the kind of setting, so that a product's own ACCOUNTS_URL replaces the shared one. */
  locations: Map<string, string[]>;
  namesZoho: boolean;
  notes: string[];
}

const isCredential = (field: Field): field is Credential => Object.hasOwn(FIELD_LABELS, field);
const hasToken = ({ values }: Group) => Boolean(values.refreshToken ?? values.accessToken ?? values.grantCode);
const hasCredential = (group: Group) => hasToken(group) || Boolean(group.values.clientId);
const looksLikeZoho = ({ values }: Group) => CREDENTIALS.some((field) => hasZohoShape(values[field] ?? ''));
const newGroup = (name: string, namesZoho: boolean): Group => ({
  name,
  values: {},
  locations: new Map(),
  namesZoho,
  notes: [],
});

function collect(entries: Entry[]): Group[] {
  const groups = new Map<string, Group>();
  for (const entry of entries) {
    const meaning = meaningOf(entry.key, entry.section);
    if (!meaning) continue;
    const { field, label, namesZoho } = meaning;
    const id = `${meaning.group} ${namesZoho}`;
    const group = groups.get(id) ?? newGroup(meaning.group, namesZoho);
    groups.set(id, group);
    const value =
      field === 'scopes' || field === 'userName'
        ? entry.value.trim()
        : cleanPasted(entry.value.replace(/^\W{0,3}(Zoho-oauthtoken|Bearer) /i, ''));
    if (meaning.suffixed && isCredential(field) && /^(\d{1,10}[a-z]{0,7}|true|false|yes|no)$/i.test(value)) continue;
    if (field === 'scopes' ? !value || /^[<{$]/.test(value) : isPlaceholder(value)) {
      if (value && isCredential(field))
        group.notes.push(`The ${FIELD_LABELS[field]} is a placeholder, so it was left out.`);
    } else if (field === 'location') {
      group.locations.set(label, [...new Set([...(group.locations.get(label) ?? []), value])].slice(0, 20));
    } else {
      if (isCredential(field) && (group.values[field] ?? value) !== value)
        group.notes.push(`The ${FIELD_LABELS[field]} is set more than once; the last value was taken.`);
      group.values[field] = value;
    }
  }
  for (const { values } of groups.values()) {
    if (values.looseSecret && values.clientId) values.clientSecret ??= values.looseSecret;
  }
  return [...groups.values()];
}

/** Fills a group's gaps from shared settings. A secret is taken only along with its own client ID. */
function inherit(group: Group, shared: Group): Group {
  const { clientId, clientSecret, redirectUri, scopes } = shared.values;
  const sameClient = (group.values.clientId ?? clientId) === clientId;
  const inherited = {
    ...(sameClient && { clientId, clientSecret, redirectUri }),
    ...(!hasToken(shared) && { scopes }),
  };
  const values = { ...group.values };
  for (const [field, value] of Object.entries(inherited)) values[field as Field] ??= value;
  return { ...group, values, locations: new Map([...shared.locations, ...group.locations]) };
}

function merged(groups: Group[]): Group {
  const all = newGroup('', true);
  for (const { values, locations, notes } of groups) {
    Object.assign(all.values, values);
    all.notes.push(...notes.slice(0, 20));
    for (const [label, places] of locations)
      all.locations.set(label, [...new Set([...(all.locations.get(label) ?? []), ...places])].slice(0, 20));
  }
  return all;
}

/** The groups that describe a Zoho token or client, and what to say about the rest. */
export function groupEntries(entries: Entry[]): { groups: Group[]; notes: string[] } {
  const all = collect(entries);
  // A plain CLIENT_ID counts unless the file names Zoho's separately, in which case it is another service's.
  const zohoIsNamed = all.some((group) => group.namesZoho && hasCredential(group));
  const ours = all.filter((group) => group.namesZoho || looksLikeZoho(group) || (group.name === '' && !zohoIsNamed));
  const unnamed = ours.filter(({ name }) => name === '');
  // Two unnamed groups that each hold a token, as ZOHO_REFRESH_TOKEN beside REFRESH_TOKEN, stay apart.
  const apart = unnamed.filter(hasToken).slice(1);
  const named = [...ours.filter(({ name }) => name !== ''), ...apart];
  const looseLocations = named
    .filter((group) => !hasCredential(group))
    .map(({ locations }) => ({ ...newGroup('', true), locations }));
  let shared = merged([...unnamed.filter((group) => !apart.includes(group)), ...looseLocations]);

  const clients = named.filter((group) => group.values.clientId && !hasToken(group));
  const adopted = hasToken(shared) && !shared.values.clientId && clients.length === 1 ? clients[0] : undefined;
  if (adopted) shared = inherit(shared, adopted);
  const products = named
    .filter((group) => hasCredential(group) && group !== adopted)
    .map((group) => inherit(group, shared));
  const sharedStandsAlone =
    hasToken(shared) ||
    (hasCredential(shared) && !products.some(({ values }) => values.clientId === shared.values.clientId));

  const notes = ours.flatMap((group) => group.notes);
  if (ours.some(({ values }) => values.bareToken)) {
    notes.push(
      'A value named only “token”, such as ZOHO_TOKEN, was left out: codes, access tokens and refresh tokens look the same. Rename it to ZOHO_REFRESH_TOKEN, ZOHO_ACCESS_TOKEN or ZOHO_GRANT_CODE.',
    );
  }
  return { groups: [...(sharedStandsAlone ? [shared] : []), ...products], notes };
}
