import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test, ZTM } from '../support/desk.js';

const RUNNERS = {
  sh: ['recipe.sh', 'sh'],
  python: ['recipe.py', 'ztm', 'exec', 'crm', '--', 'python3'],
  js: ['recipe.mjs', 'node'],
};
/** How each recipe names Zoho's API. It is swapped for the simulator, and a recipe without one of these is not run. */
const API_DOMAIN = /https:\/\/www\.zohoapis\.com|os\.environ\["ZOHO_API_DOMAIN"\]|apiDomain(?= \+)/g;

test('each recipe in the docs gets the organization', async ({ desk }) => {
  await desk.open();
  await desk.seed('crm');
  chmodSync(desk.file('ztm', `#!/bin/sh\nexec '${process.execPath}' '${ZTM}' "$@"\n`), 0o755);
  const env = { ...process.env, ...desk.env, PATH: `${desk.folder}:${process.env.PATH}` };
  const recipes = [...readFileSync('docs/recipes.md', 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)]
    // lending.spec.js runs the SDK's.
    .filter(([, , code]) => !code.includes('nodejs-sdk'));
  expect(recipes.map(([, language]) => language)).toEqual(['sh', 'sh', 'python', 'js']);

  for (const [, language, code] of recipes) {
    expect(code).toMatch(API_DOMAIN);
    const [name, command, ...args] = RUNNERS[language];
    const file = desk.file(name, code.replace(API_DOMAIN, `'${desk.simulator.url}/www.zohoapis.com'`));
    expect((await promisify(execFile)(command, [...args, file], { env })).stdout).toContain('Example Company');
  }
});
