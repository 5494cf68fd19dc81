import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { gzipSync } from 'node:zlib';
import { parse } from 'dotenv';
import newman from 'newman';
import { ORG_ID } from '../support/app.js';
import { apiCallsSeen, borrow } from '../support/loan-client.js';
import { expect, forEachForm, test } from '../support/desk.js';
import { blocksOf, documented } from '../support/docs.js';
import { killQuietly } from '../support/processes.js';
import { answer, refreshesSeen } from '../support/zoho.js';

const SCOPES = ['ZohoCRM.org.READ', 'ZohoCRM.users.READ', 'ZohoCRM.modules.leads.ALL'];
const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');
const loans = async (desk) => JSON.parse((await desk.ztm(['loans', '--json'])).stdout);
const lend = async (desk, ...flags) =>
  JSON.parse((await desk.ztm(['lend', 'crm', '--for', '8h', '--json', ...flags])).stdout);
const statusOf = (loan) =>
  borrow(loan, 'GET', '/crm/v8/org').then(
    ({ status }) => status,
    (error) => error.code,
  );

async function openWithToken(desk, scopes = SCOPES) {
  await desk.open();
  return desk.seed('crm', { scopes });
}

/** As when an hour has passed, for the app and for Zoho. */
async function expire(desk) {
  desk.simulator.zoho.dropAccessTokens();
  await desk.shiftClock(61 * 60_000);
}

forEachForm((form) => {
  test('ztm api calls, refreshes, explains, and streams any bytes both ways', async ({ desk }) => {
    const { simulator } = desk;
    const { id } = await openWithToken(desk, [...SCOPES, 'Desk.tickets.READ']);
    await desk.ask('chooseOrganization', {
      id,
      organization: { product: 'desk', id: ORG_ID, name: '', sandbox: false },
    });
    const api = (...args) => desk.ztm(['api', 'crm', ...args], { input: '{"from":"input"}' });

    simulator.zoho.dropAccessTokens();
    expect(await api('post', '/crm/v8/Leads', '-d', '@-', '-H', 'X-Note: a: b')).toMatchObject({ code: 0, stderr: '' });
    const { headers, body } = simulator.requests.at(-1);
    expect([headers['content-type'], headers['x-note'], String(body)]).toEqual([
      'application/json',
      'a: b',
      '{"from":"input"}',
    ]);
    expect([simulator.zoho.writes.length, refreshesSeen(simulator)]).toEqual([1, 1]);
    expect((await api('GET', '/api/v1/tickets', '-i')).stdout).toMatch(
      /^HTTP\/1.1 200\n.*content-type: .*\n\n{"data":\[]}$/s,
    );
    expect(await api('DELETE', '/crm/v8/Deals/1')).toEqual({
      code: 1,
      stdout: expect.stringMatching(/^{"code":"OAUTH_SCOPE_MISMATCH".*}$/),
      stderr: expect.stringMatching(/Missing: ZohoCRM.modules.deals.DELETE.*\[scope_missing]/),
    });

    const sent = simulator.requests.length;
    simulator.faults.push(answer(302, '', { location: `${simulator.url}/elsewhere.example/` }));
    for (const [args, code, said] of [
      [['GET', '/crm/v8/org'], 1, '[redirected]'],
      [['GET', 'https://www.zohoapis.eu/crm/v8/org'], 1, '[wrong_host]'],
      [['POST', '/crm/v8/Leads', '-d', '@missing.json'], 1, 'no such file'],
      [['GET', '/crm/v8/org', '-H', 'X-A: 1\r\nX-B: 2'], 1, '[invalid_input]'],
      [['GET', '/crm/v8/org', '-H', 'Host: elsewhere.example'], 2, 'The app sets'],
    ])
      expect(await api(...args)).toMatchObject({ code, stderr: expect.stringContaining(said) });
    expect(simulator.requests).toHaveLength(sent + 1);

    const bytes = randomBytes(9 * 2 ** 20);
    desk.file('in.bin', bytes);
    simulator.faults.push((response, _usual, request) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(request.body)),
    );
    expect(await desk.shell('ztm api crm POST /crm/v8/files -d @in.bin > out.bin')).toMatchObject({ code: 0 });
    expect(digest(readFileSync(join(desk.folder, 'out.bin')))).toBe(digest(bytes));
    simulator.faults.push((response) => response.writeHead(200).write('{"cut', () => response.destroy()));
    expect(await api('GET', '/crm/v8/org')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('[connection_lost]'),
    });
  });

  test('a command’s loan ends with it, even when ztm is killed', async ({ desk }) => {
    await openWithToken(desk);
    expect((await desk.ztm(['lend', 'crm', 'sh', '-c', 'exit 7', '--help'])).code).toBe(7);
    expect((await desk.ztm(['lend', 'crm', '--', 'no-such-command'])).code).toBe(127);
    for (const wrong of [[], ['--for', '1y'], ['--for', '1h', 'true'], ['--json', 'true']])
      expect((await desk.ztm(['lend', 'crm', ...wrong])).code).toBe(2);

    const note = desk.file('note', '');
    const { child } = desk.ztm([
      'lend',
      'crm',
      'sh',
      '-c',
      `echo $$ $ZOHO_API_DOMAIN $ZOHO_ACCESS_TOKEN > ${note}; exec sleep 60`,
    ]);
    await expect.poll(() => readFileSync(note, 'utf8')).toContain('\n');
    const [pid, apiDomain, accessToken] = readFileSync(note, 'utf8').trim().split(' ');
    const loan = { apiDomain, accessToken };
    // Longer than Node keeps an idle connection open.
    if (form === 'npm') await desk.page.waitForTimeout(6500);
    expect([await statusOf(loan), await loans(desk)]).toMatchObject([200, [{ expiresAt: null, calls: 1 }]]);
    child.kill('SIGKILL');
    await expect.poll(() => statusOf(loan)).toBe('ECONNREFUSED');
    killQuietly(Number(pid));
    await desk.tab('Loans');
    await expect(desk.loanRows).toContainText([/Ended.*The smallest scopes that cover its calls: ZohoCRM.org.READ/]);
  });
});

for (const viaProxy of [false, true])
  test(`${viaProxy ? 'through a proxy' : 'with no proxy'}, calls are unzipped and a broken write is not resent`, async ({
    desk,
  }) => {
    const { simulator } = desk;
    // The simulator takes a proxy's requests too.
    await desk.open({ flags: viaProxy ? [`--proxy-server=${simulator.url}`, '--proxy-bypass-list=<-loopback>'] : [] });
    await desk.seed('crm', { scopes: SCOPES });
    const loan = await lend(desk);
    const write = async () => (await borrow(loan, 'POST', '/crm/v8/Leads', { body: '{}' })).status;
    const large = randomBytes(2 ** 20).toString('hex');
    simulator.faults.push((response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(large)));
    expect([digest((await borrow(loan, 'GET', '/crm/v8/org')).body), await write()]).toEqual([digest(large), 201]);
    expect('proxy-connection' in simulator.requests.at(-1).headers).toBe(viaProxy);
    simulator.faults.push((response, usual) => (usual(), response.socket.resetAndDestroy()));
    expect([await write(), simulator.zoho.writes.length]).toEqual([502, 2]);
    await simulator.stop();
    expect((await borrow(loan, 'POST', '/crm/v8/Leads')).json.code).toMatch(
      viaProxy ? 'proxy' : /offline|connection_lost/,
    );
  });

test('the docs’ commands work, and their curl uses a loan across an expiry and a restart', async ({ desk }) => {
  await openWithToken(desk);
  const results = [];
  for (const block of blocksOf('docs/lending.md', 'sh')) results.push(await desk.shell(block));
  expect(results).toMatchObject([
    { code: 0, stdout: expect.stringMatching(/Example Company.*SUCCESS/) },
    { code: 0, stdout: expect.stringContaining('Example Company') },
    { code: 0, stdout: expect.stringContaining('Example Company') },
    { code: 0, stdout: expect.stringMatching(/crm .* Running +1 scope /) },
  ]);

  const curl = `. ./loan.env
    token=$(curl -sS "$ZOHO_ACCOUNTS_URL/oauth/v2/token" -F grant_type=refresh_token -F client_id=$ZOHO_CLIENT_ID \\
      -F client_secret=$ZOHO_CLIENT_SECRET -F refresh_token=$ZOHO_REFRESH_TOKEN | cut -d '"' -f 4)
    for path in Leads org; do curl -sS -H "Authorization: Zoho-oauthtoken $token" "$ZOHO_API_DOMAIN/crm/v8/$path"; done`;
  const onlyLeads = /Example Company.*OAUTH_SCOPE_MISMATCH.*The loan lacks ZohoCRM.org.READ/;
  expect((await desk.shell(curl)).stdout).toMatch(onlyLeads);
  await desk.app.kill();
  await desk.open();
  await expect.poll(() => loans(desk)).toMatchObject([{ state: 'open' }]);
  await expire(desk);
  expect([(await desk.shell(curl)).stdout, refreshesSeen(desk.simulator)]).toEqual([
    expect.stringMatching(onlyLeads),
    1,
  ]);

  await desk.app.quit();
  const { port } = new URL(parse(readFileSync(join(desk.folder, 'loan.env'))).ZOHO_API_DOMAIN);
  const squatter = createServer().listen(port, '127.0.0.1');
  await once(squatter, 'listening');
  await desk.open();
  await expect(desk.page.getByText(`Another program has port ${port}`)).toBeVisible();
  expect((await desk.ztm(['loans'])).stderr).toContain(`port ${port}`);
  squatter.close();
  expect((await desk.ztm(['loans', 'end', (await loans(desk))[0].id])).code).toBe(0);
  expect([await loans(desk), (await desk.ztm(['loans', 'end', 'other'])).code]).toEqual([[], 1]);
});

test('Zoho’s Node SDK, set up as the recipe says, uses a loan across an expiry', async ({ desk }) => {
  await openWithToken(desk);
  const more = `for await (const _line of (await import('node:readline')).createInterface({ input: process.stdin })) await showCompany();`;
  desk.linkPackages();
  desk.file('sdk.mjs', documented('docs/recipes.md', 'InitializeBuilder', 'js') + more);
  const child = spawn(
    desk.ztmCommand[0],
    [...desk.ztmCommand.slice(1), 'lend', 'crm', '--read-only', 'node', 'sdk.mjs'],
    {
      cwd: desk.folder,
      env: { ...process.env, ...desk.env },
      stdio: ['pipe', 'pipe', 'inherit'],
    },
  );
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  expect((await lines.next()).value).toBe('Example Company');
  await expire(desk);
  child.stdin.end('again\n');
  expect([(await lines.next()).value, refreshesSeen(desk.simulator)]).toEqual(['Example Company', 1]);
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('the window lends to Newman and an MCP server with access off, and ends the loan', async ({ desk }) => {
  await openWithToken(desk);
  const { page } = desk;
  await desk.ask('setPreferences', { commandLine: false });
  const file = join(desk.folder, 'postman.json');
  await desk.answerFileDialogs(file);
  await desk.menu('lend');
  await desk.field('Name').fill('<b>Postman</b>');
  await desk.field('Access').selectOption('read-only');
  await desk.button('Lend').click();
  await desk.button('Save Postman environment…').click();
  await expect(desk.dialog).toContainText('Saved to');
  await desk.tab('MCP server');
  const { env } = JSON.parse(await desk.copied(() => desk.button('Copy MCP env block').click()));
  await desk.button('Done').click();
  const loan = { apiDomain: env.ZOHO_API_DOMAIN, accessToken: env.ZOHO_ACCESS_TOKEN };
  const shown = (await page.content()) + JSON.stringify(await desk.ask('load'));
  expect([statSync(file).mode & 0o777, Object.keys(env).filter((name) => shown.includes(env[name]))]).toEqual([
    0o600,
    ['ZOHO_ACCOUNTS_URL', 'ZOHO_API_DOMAIN', 'ZOHO_ACCOUNTS_DOMAIN'],
  ]);

  const script = (line) => [{ listen: 'test', script: { exec: [line] } }];
  const header = [{ key: 'Authorization', value: 'Zoho-oauthtoken {{access-token}}' }];
  const query =
    'grant_type=refresh_token&client_id={{client-id}}&client_secret={{client-secret}}&refresh_token={{refresh-token}}';
  const item = [
    {
      request: { method: 'POST', url: `{{accounts-url}}/oauth/v2/token?${query}` },
      event: script('pm.environment.set("access-token", pm.response.json().access_token)'),
    },
    { request: { method: 'GET', url: '{{api-domain}}/crm/v8/Leads', header } },
    { request: { method: 'DELETE', url: '{{api-domain}}/crm/v8/Leads/1', header } },
  ];
  const runNewman = () =>
    new Promise((resolve, reject) =>
      newman.run({ collection: { item }, environment: file }, (error, summary) =>
        error ? reject(error) : resolve(summary.run.executions.map(({ response }) => response.code)),
      ),
    );
  expect(await runNewman()).toEqual([200, 200, 401]);
  await expire(desk);
  expect(await runNewman()).toEqual([200, 200, 401]);
  expect([refreshesSeen(desk.simulator), apiCallsSeen(desk.simulator).length]).toEqual([1, 2]);

  await expect(desk.loanRows).toContainText([
    /<b>Postman<\/b>.*Read-only.*Last used.*2 calls.*ZohoCRM.modules.leads.READ/,
  ]);
  await desk.menu('lock');
  await expect.poll(() => statusOf(loan)).toBe(503);
  await desk.button('Unlock').click();
  await expect.poll(() => statusOf(loan)).toBe(200);
  await desk.confirm('End');
  await expect.poll(() => statusOf(loan)).toBe('ECONNREFUSED');
});
