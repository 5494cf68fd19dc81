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

const recordingIn = (file) =>
  readFileSync(`${FOLDER}/${file}`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

forEachForm(() => {
  test('a program written against any release gets what it got then', async ({ desk }) => {
    // Steps are only ever added at the end, so one replay serves every recording.
    const replayed = await replay(desk);
    for (const file of readdirSync(FOLDER)) {
      const recorded = recordingIn(file);
      expect(recorded.length, file).toBeGreaterThan(70);
      expect(replayed.slice(0, recorded.length), file).toMatchObject(recorded.map(heldTo));
    }
  });
}, ['npm', 'linux']);
