import { readdirSync, readFileSync } from 'node:fs';
import { expect, forEachForm, test } from '../support/desk.js';
import { replay } from '../support/release.js';

const FOLDER = 'tests/fixtures/releases';
const PRINTS_VARIABLES = /format.env|--for 8h$/;

/** Variables may be added after the released ones, as fields may be added to JSON. */
const heldTo = ({ request, output, ...rest }) => ({
  ...rest,
  request,
  ...(output !== undefined && {
    output: PRINTS_VARIABLES.test(request) ? expect.stringMatching(`^${output.trimEnd()}(\n|$)`) : output,
  }),
});

forEachForm(() => {
  for (const file of readdirSync(FOLDER))
    test(`a program written against release ${file.split('.')[0]} gets what it got then`, async ({ desk }) => {
      const recorded = readFileSync(`${FOLDER}/${file}`, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      expect(recorded.length).toBeGreaterThan(70);
      expect((await replay(desk)).slice(0, recorded.length)).toMatchObject(recorded.map(heldTo));
    });
}, ['npm', 'linux']);
