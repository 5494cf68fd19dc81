import { expect, test } from 'vitest';
import { PRODUCTS } from '../../../../core/products/index';
import { scopeOf } from '../../../../core/products/of-token';
import { spell, subResources } from '../../../../core/scopes/catalog';
import { Granted } from '../../../../core/scopes/granted';
import { listingScopesFor, withListingScopes } from '../../../../core/scopes/listing-scopes';
import { findResources } from '../../../../core/scopes/search';

const NAMING_AN_ORGANIZATION = PRODUCTS.filter(({ api }) => api?.organization);

test.for(NAMING_AN_ORGANIZATION)(
  '$name says where its ID is shown, and any scope of it brings one that lists them',
  (product) => {
    const { organization, test: listing } = product.api;
    expect(organization.whereShown).toMatch(/^[A-Z].*\.$/);
    for (const resource of listing.organizations ? subResources(product.prefix) : []) {
      const scopes = withListingScopes([], [spell(resource, 'CREATE')], 'needed');
      expect(new Granted(scopes).covers(scopeOf(product, listing)), resource).toBe(true);
    }
  },
);

test('a listing scope is not added twice, nor where a wider one covers it, nor again once it was taken out', () => {
  const invoices = 'ZohoBooks.invoices.READ';
  expect(withListingScopes([], [invoices, 'zohobooks.settings.read'], 'all')).toHaveLength(2);
  expect(listingScopesFor(['ZohoBooks.fullaccess.all'])).toEqual([]);
  expect(withListingScopes([invoices], [invoices, 'ZohoBooks.bills.READ'], 'all')).toHaveLength(2);
});

test('CRM’s calls need no organization, so a pasted list of its scopes is left as it is', () => {
  const leads = ['ZohoCRM.modules.leads.READ'];
  expect(withListingScopes([], leads, 'needed')).toEqual(leads);
  expect(withListingScopes([], leads, 'all')).toEqual([...leads, 'ZohoCRM.org.READ']);
});

test.for([
  ['invoices', ['ZohoCRM.modules.invoices', 'ZohoBooks.invoices', 'ZohoInventory.invoices']],
  ['books invoice', ['ZohoBooks.invoices']],
  ['Tickets', ['Desk.tickets']],
  ['purchase orders', ['ZohoBooks.purchaseorders']],
])('a search for "%s" finds each product’s scope near the top', ([words, wanted]) => {
  expect(findResources(PRODUCTS[0], words).slice(0, 5)).toEqual(expect.arrayContaining(wanted));
});
