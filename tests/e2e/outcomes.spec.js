// What the window and ztm say, against what really happened at Zoho.
import { ORG_ID } from '../support/app.js';
import { expect, forEachForm, test } from '../support/desk.js';
import { holdNextReply } from '../support/zoho.js';

const [INVOICES, SETTINGS] = ['ZohoBooks.invoices.READ', 'ZohoBooks.settings.READ'];
const WRITE = ['api', 'crm', 'POST', '/crm/v8/Leads', '-d', '{}'];

async function exchange(desk, codeOptions) {
  await desk.field('Grant code').fill(desk.simulator.zoho.makeCode(desk.client, codeOptions));
  await desk.button('Exchange').click();
}

test('Add scopes with a weaker code replaces and revokes nothing, and the right code then does both', async ({
  desk,
}) => {
  const page = await desk.open();
  await desk.seed('Books', { scopes: [INVOICES] });
  const { refreshTokens } = desk.simulator.zoho;
  const [old] = refreshTokens.keys();
  await desk.button('Add scopes').click();
  await desk.field('Scopes to add').fill(SETTINGS);
  await desk.field('Revoke the old refresh token').check();
  await exchange(desk, { scopes: [SETTINGS] });
  await expect(desk.dialog.getByRole('row', { name: /Scopes/ })).toHaveText(`Scopes${INVOICES}Missing`);
  await expect(page.locator('.toast')).toHaveCount(0);
  expect(refreshTokens.has(old)).toBe(true);

  await desk.button('Try another code').click();
  await expect(desk.field('Scopes to add')).toHaveValue(SETTINGS);
  await desk.field('Revoke the old refresh token').check();
  await exchange(desk, { scopes: [INVOICES, SETTINGS] });
  await expect(page.getByText('has the new scopes. Its old refresh token was revoked.')).toBeVisible();
  await expect(desk.rows).toHaveCount(1);
  expect(refreshTokens.has(old)).toBe(false);
});

test('Reconnect with another company’s code shows both, and the question outlasts a kill', async ({ desk }) => {
  await desk.open();
  const { id } = await desk.seed('Quartz', { company: 'Quartz Media' });
  await desk.ask('testToken', { id });
  await desk.button('Reconnect').click();
  await exchange(desk, { company: 'Umbra Ltd' });
  await expect(desk.dialog).toContainText(/Quartz Media.*Umbra Ltd/);
  await desk.app.kill();

  await desk.open();
  const companyOf = async (name) => (await desk.ztm(['api', name, 'GET', '/crm/v8/org'])).stdout;
  await desk.button('Compare and decide').click();
  expect(await companyOf('Quartz')).toContain('Quartz Media');
  await desk.button('Keep both').click();
  await expect(desk.dialog).toBeHidden();
  expect([await companyOf('Quartz'), await companyOf('Quartz (new)')]).toEqual([
    expect.stringContaining('Quartz Media'),
    expect.stringContaining('Umbra Ltd'),
  ]);
});

test('Test all switches sandboxes, asks for organizations, and what it proved outlasts a restart', async ({ desk }) => {
  await desk.open();
  await desk.seed('Live CRM');
  await desk.seed('Sandbox CRM', { orgType: 'sandbox' });
  await desk.seed('Books', { scopes: [INVOICES, SETTINGS] });
  await desk.seed('Desk', { scopes: ['Desk.tickets.READ'] });
  await desk.button('Production').click();
  await expect(desk.rows).toHaveCount(0);
  await desk.button('Test them').click();
  await expect(desk.dialog.getByRole('status')).toHaveText('2 working, 2 without an organization, 0 need attention');
  await desk.dialog.getByRole('radio', { name: `Example Company (${ORG_ID})` }).click();
  await expect(desk.dialog.getByRole('status')).toHaveText('3 working, 1 without an organization, 0 need attention');

  const page = await desk.restart();
  await expect(desk.rows).toContainText([
    /Books.*Live/,
    /Desk.*Choose an organization/,
    /Live CRM/,
    /Sandbox CRMUSsandbox/,
  ]);
  await expect(page.getByRole('button', { name: /^Needs attention/ })).toHaveText('Needs attention 1');
  await desk.button('Production').click();
  await expect(desk.rows).toContainText([/^Books/, /^Live CRM/]);
  await expect(desk.rows).toHaveCount(2);
});

test('a prompt shows the call, and Activity shows Zoho’s answer with the way to mend it', async ({ desk }) => {
  const page = await desk.open();
  const { id } = await desk.seed('crm');
  await desk.ask('setPolicy', { id, policy: 'ask' });
  const deleting = desk.ztm(['api', 'crm', 'DELETE', '/crm/v8/Leads/1']);
  await expect(desk.dialog).toContainText('DELETE /crm/v8/Leads/1');
  await desk.button('Allow once').click();
  expect((await deleting).code).toBe(1);
  await desk.tab('Activity');
  await expect(page.getByText('401, lacks ZohoCRM.modules.leads.DELETE')).toBeVisible();
  await desk.button('Add scopes').click();
  await expect(desk.field('Scopes to add')).toHaveValue('ZohoCRM.modules.leads.DELETE');
});

forEachForm(() => {
  async function startWrite(desk) {
    const held = holdNextReply(desk.simulator);
    const writing = desk.ztm(WRITE);
    return { writing, reply: await held };
  }

  test('a quit waits for a write that was sent, and a kill is said to leave it in doubt', async ({ desk }) => {
    const page = await desk.open();
    await desk.seed('crm', { scopes: ['ZohoCRM.modules.leads.ALL'] });
    const first = await startWrite(desk);
    await desk.app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await expect(page.getByText('Quitting once Zoho has answered 1 call.')).toBeVisible();
    first.reply.release();
    expect(await first.writing).toMatchObject({ code: 0, stdout: expect.stringContaining('SUCCESS') });
    await desk.app.exited;

    await desk.open();
    expect(JSON.parse((await desk.ztm(['activity', '--json'])).stdout)).toMatchObject([{ status: 201 }]);
    const second = await startWrite(desk);
    await desk.app.kill();
    expect(await second.writing).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('may have been carried out'),
    });
  });
}, ['npm', 'linux']);
