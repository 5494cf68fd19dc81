import { expect, test } from 'vitest';
import { findWords, searchable, wordsOf } from '../../../../renderer/manual/matching';
import { search } from '../../../../renderer/manual/search';

const section = (heading, ...passages) => ({ heading: searchable(heading), passages: passages.map(searchable) });
const headingsFor = (query, sections) =>
  search(sections, wordsOf(query)).map((result) => result.section.heading.original);

test.each([
  ['lock', 'The clock is Locked', ['Lock']],
  ['crm', 'ZohoCRM.org.READ', ['CRM']],
  ['code', 'invalid_code', ['code']],
  ['--read-only', 'ztm lend --read-only', ['--read-only']],
  ['.env', 'a project.env file', ['.env']],
  ['muller strasse', 'Lend… Müller, Straße 1', ['Müller', 'Straße']],
  ['CAFÉ', '🔑 cafe\u0301 or cafe', ['cafe\u0301', 'cafe']],
  ['token’s', "a token's page", ["token's"]],
  ['"Access Denied."', 'Access Denied means throttled', ['Access Denied']],
  ['ref refresh', 'Refreshes', ['Refresh']],
  ['(a+)*[', 'aaa (a+)*[', ['(a+)*[']],
])('%s in “%s” matches %j', (query, text, expected) => {
  const matches = findWords(searchable(text), wordsOf(query));
  expect(matches.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});

test.each(['', '  ', '""', '\u0301'])('%j has no words, and finds nothing', (query) => {
  expect([wordsOf(query), headingsFor(query, [section('Loans', 'Text')])]).toEqual([[], []]);
});

test('a section needs every word, in its heading or in any passage', () => {
  const sections = [section('Loans', 'Set limits.', 'End it.'), section('Limits', 'End it.')];
  expect(headingsFor('end limits loan', sections)).toEqual(['Loans']);
});

test('headings come first, then the words side by side, then in one passage, then more matches', () => {
  const worstFirst = [
    section('Apart', 'A grant.', 'A code.'),
    section('Often', 'A grant, a grant.', 'A code, a code.'),
    section('One passage', 'A code for a grant.'),
    section('Side by side', 'A grant code.'),
    section('A grant', 'A code.'),
    section('When a grant code has expired', 'A grant code, a grant code.'),
    section('Grant codes'),
  ];
  expect(headingsFor('grant code', worstFirst)).toEqual(worstFirst.map(({ heading }) => heading.original).reverse());
});

test('the excerpt is whole words from around the match, in the best passage', () => {
  const long = `A keychain, ${'before '.repeat(30)}keychain item${' after'.repeat(30)}`;
  const [result] = search([section('Storage', 'The keychain.', long)], wordsOf('keychain item'));
  expect(result.passageAt).toBe(1);
  expect(result.excerpt).toMatch(/^…(before ){3,5}keychain item( after){8,15}…$/);
});
