import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AppError } from '../../../../core/errors';
import { asImportFile } from '../../../../core/import/folder';
import { readImport } from '../../../../core/import/read';
import { credentials, doubtful, readable, refused } from '../../../fixtures/import/layouts.js';
import { fuzzRuns } from '../../../support/fuzz.js';

const [a, b, c] = ['a', 'b', 'c'].map(credentials);
const read = async (input) => (await readImport(input)).candidates;
const CREDENTIAL_NAMES = /(zoho_)?(client.?(id|secret)|refresh.?token)(?![a-z]*>)/gi;

describe.each(Object.entries(readable(a, b, c)))('%s', (_title, [text, entries]) => {
  test('gives its entries', async () => {
    const found = await read(text);
    expect(found).toMatchObject(entries);
    expect(found.filter(({ inDoubt }) => inDoubt)).toEqual([]);
  });

  test('reads the same in any encoding, line ending and letter case', async () => {
    const expected = await read(text);
    for (const variant of [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}\r\n`, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
      text.replaceAll('\n', '\r'),
      `\n\n${text.replace(/(?<![\\`])$/gm, ' ')}\n\n`,
      text.replace(CREDENTIAL_NAMES, (name) => name.toUpperCase()),
      text.replace(CREDENTIAL_NAMES, (name) => name.toLowerCase()),
    ])
      expect(await read(variant), String(variant)).toEqual(expected);
  });

  test('survives being sent to the app as a folder’s finds are', async () => {
    const essence = (candidates) =>
      candidates.map((each) => ({ ...each, clientChoices: undefined, inDoubt: undefined }));
    const found = await read(text);
    expect(essence(await read(asImportFile(found)))).toEqual(essence(found));
  });
});

test.each(Object.entries(refused(a, b)))('%s: the refusal names the cause', (_title, [text, cause]) =>
  expect(readImport(text)).rejects.toThrow(new RegExp(cause)),
);

test.each(Object.entries(doubtful(a, b)))('%s: a pairing in doubt is not made', async (_title, text) =>
  expect(await read(text)).toMatchObject([
    {
      clientId: null,
      clientSecret: undefined,
      refreshToken: a.refresh,
      inDoubt: true,
      clientChoices: [a, b].map(({ id, secret }) => ({ clientId: id, clientSecret: secret })),
    },
  ]),
);

test('secrets put at random into every syntax, whole and damaged, are never shown', async () => {
  const PIECE = 12;
  const titles = Object.keys(readable(a, b, c));
  const edit = fc.record({
    at: fc.nat(),
    cut: fc.oneof(fc.constant(0), fc.nat(45)),
    // Edits fall mostly at the edges of names and values, where a secret can pass for something else.
    atWord: fc.boolean(),
    secret: fc.option(fc.nat(7), { freq: 3 }),
    around: fc.tuple(
      ...Array(2).fill(
        fc.constantFrom('', '', ...' \n"\'=:,.&_\\#{}[]<>/-', 'ZohoCRM.', 'name: ', 'scope=', 'ZOHO_', '1000.'),
      ),
    ),
  });

  async function check(seed, title, edits) {
    const sets = [0, 1, 2].map((number) => credentials(`${seed} ${number}`));
    const secrets = sets.slice(0, 2).flatMap(({ secret, refresh, access, code }) => [secret, refresh, access, code]);
    let [text] = readable(...sets)[title];
    for (const {
      at,
      cut,
      atWord,
      secret,
      around: [before, after],
    } of edits) {
      const words = [...text.matchAll(/[\w.]+/g)];
      const word = atWord && words[at % words.length];
      const start = word ? word.index : at % (text.length + 1);
      text =
        text.slice(0, start) +
        before +
        (secrets[secret] ?? '') +
        after +
        text.slice(start + (word && cut ? word[0].length : cut));
    }
    const shown = await readImport(text).then(
      ({ format, notes, candidates }) => [
        format,
        notes,
        candidates.map(({ name, clientId, scopes, clientGrant, clientChoices = [] }) => [
          name,
          clientId,
          scopes,
          clientGrant,
          clientChoices.map((choice) => [choice.name, choice.clientId]),
        ]),
      ],
      (error) => (error instanceof AppError && error.code !== 'internal' ? error.problem : Promise.reject(error)),
    );
    const said = JSON.stringify(shown)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
    const pieces = secrets.flatMap((secret) =>
      Array.from({ length: secret.length - PIECE - 4 }, (_, start) => secret.slice(start + 5, start + 5 + PIECE)),
    );
    expect(
      pieces.filter((piece) => said.includes(piece)),
      `${text}\n${said}`,
    ).toEqual([]);
  }

  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.constantFrom(...titles), fc.array(edit, { maxLength: 4 }), check),
    fuzzRuns(10_000, 11),
  );
});
