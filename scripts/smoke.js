// @ts-check
// node scripts/smoke.js ZTM: adds a token through an installed ztm, which starts its app, then prints and revokes it.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { runOnPrivateDesktop } from './desktop.js';
import { setUp } from './setup.js';

const [installed = 'ztm'] = process.argv.slice(2);

async function smoke() {
  setUp();
  const { Simulator } = createRequire(import.meta.url)('../dist/simulator/index.cjs');
  const simulator = await new Simulator().start();
  const folder = mkdtempSync(join(tmpdir(), 'ztm-smoke-'));
  const env = { ...process.env, ZTM_HOME: folder, ZTM_SIMULATOR: simulator.url };
  /** @param {string[]} args */
  const ztm = async (...args) => (await promisify(execFile)(installed, args, { env })).stdout.trim();
  const client = simulator.zoho.addClient('us');
  writeFileSync(join(folder, 'code.json'), JSON.stringify({ ...client, code: simulator.zoho.makeCode(client) }));

  await ztm('import', join(folder, 'code.json'), '--name', 'smoke');
  const socketPath = await ztm('socket');
  const reply = await new Promise((resolve) => request({ socketPath, path: '/v1/status' }, resolve).end());
  const { pid } = /** @type {{ pid: number }} */ (await json(reply));
  try {
    const headers = { authorization: `Zoho-oauthtoken ${await ztm('token', 'smoke')}` };
    const status = async () => (await fetch(`${simulator.url}/www.zohoapis.com/crm/v8/org`, { headers })).status;
    assert.equal(await status(), 200);
    await ztm('revoke', 'smoke', '--yes');
    assert.equal(await status(), 401);
  } finally {
    process.kill(pid);
    await simulator.stop();
  }
  console.log(`${installed} works.`);
}

if (process.platform === 'linux' && !process.env.TEST_RUNTIME)
  await runOnPrivateDesktop(['scripts/smoke.js', installed]);
else await smoke();
