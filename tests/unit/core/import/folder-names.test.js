import { expect, test } from 'vitest';
import { namesFromFolders } from '../../../../core/import/folder-names';

const found = (path, name = null) => ({ name, files: [path] });

test.for([
  ['each customer’s folder', ['Acme/.env', 'Globex/.env'], ['Acme', 'Globex']],
  ['no folder that says nothing', ['clients/Acme/config/.env', 'clients/Globex/src/a.py'], ['Acme', 'Globex']],
  ['no folder that all share', ['2026/Acme/sync/.env', '2026/Globex/sync/.env'], ['Acme', 'Globex']],
  [
    'a second folder where one is not enough',
    ['Acme/live/.env', 'Acme/sandbox/.env', 'Globex/live/.env'],
    ['Acme live', 'Acme sandbox', 'Globex'],
  ],
  ['the chosen folder, for a file at its top', ['.env', 'cache/token.json'], ['project', 'project']],
])('it proposes %s', ([, paths, names]) => {
  expect(
    namesFromFolders(
      paths.map((path) => found(path)),
      'project',
    ),
  ).toEqual(names);
});

test('a name in the file is kept at the top, and tells apart the tokens of one folder', () => {
  const candidates = [
    found('.env', 'Mine'),
    found('Acme/a.ini', 'crm'),
    found('Acme/a.ini', 'books'),
    found('Globex/a.ini', 'default'),
  ];
  expect(namesFromFolders(candidates, 'project')).toEqual(['Mine', 'Acme crm', 'Acme books', 'Globex']);
});
