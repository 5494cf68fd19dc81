import { readFileSync } from 'node:fs';
import { expect, test } from '../support/desk.js';
import { blocksOf, documented } from '../support/docs.js';

/** How a recipe names Zoho's API. It is swapped for the simulator, and a recipe without one of these is not run. */
const API_DOMAIN = /https:\/\/www\.zohoapis\.com|os\.environ\["ZOHO_API_DOMAIN"\]|apiDomain(?= \+)/g;
const RECIPES = 'docs/recipes.md';

test('each recipe in the docs, and the README’s, gets the organization', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  function onSimulator(code) {
    expect(code).toMatch(API_DOMAIN);
    return code.replace(API_DOMAIN, `'${desk.simulator.url}/www.zohoapis.com'`);
  }
  const [python] = blocksOf(RECIPES, 'python');
  desk.file('org.py', onSimulator(python));
  desk.file('lent.py', python);
  // lending.spec.js runs the SDK's.
  desk.file('org.mjs', onSimulator(documented(RECIPES, 'execSync', 'js')));
  const scripts = [
    ...blocksOf(RECIPES, 'sh').map(onSimulator),
    documented('README.md', 'ztm api'),
    documented('README.md', 'ztm lend'),
    'ztm exec crm -- python3 org.py',
    'ztm lend crm -- python3 lent.py',
    'node org.mjs',
  ];
  expect(readFileSync(RECIPES, 'utf8').match(/^```\w/gm)).toHaveLength(5);
  for (const script of scripts)
    expect(await desk.shell(script), script).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Example Company'),
    });
});
