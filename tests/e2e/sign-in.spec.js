import { ORG_ID } from '../support/app.js';
import { lockKeyring, unlockKeyring } from '../support/bus.js';
import { expect, test } from '../support/desk.js';
import { addSignInClient, apiVerdict, decide, secretsSentTo } from '../support/zoho.js';

const expectProblem = (desk, words) => expect(desk.dialog.getByRole('alert')).toContainText(words);

/** Locks the keyring just before the user agrees, and then saves what was held. */
async function agreeWithLockedKeyring(desk, url) {
  await lockKeyring();
  try {
    await decide(url);
    await expect(desk.page.getByText('is not saved yet')).toBeVisible();
  } finally {
    await unlockKeyring();
  }
  await desk.button('Save again').click();
  expect(await apiVerdict(desk.simulator, await desk.copied())).toBe('accepted');
}

for (const type of ['server', 'mobile', 'org']) {
  test(`the ${type} type’s sign-in is canceled, times out, is declined, and outlasts a locked keyring`, async ({
    desk,
  }) => {
    const [client, browser] = [await addSignInClient(desk.simulator, type), desk.browser()];
    await desk.open(browser);
    await desk.signIn(client);
    await browser.next();
    await desk.button('Cancel').click();
    await expect(desk.button('Open again')).toBeHidden();
    const waitAgain = await desk.skipWaits(300_000);
    await desk.button('Sign in').click();
    await expectProblem(desk, /did not come back.*Try again/);
    await browser.next();
    await waitAgain();
    await expect(desk.field('Organization ID (optional)')).toHaveCount(type === 'org' ? 1 : 0);
    if (type === 'org') await desk.field('Organization ID (optional)').fill(ORG_ID);
    await desk.button('Sign in').click();
    await decide(await browser.next(), 'reject');
    await expectProblem(desk, '10 codes in 10 minutes');
    await desk.button('Sign in').click();
    await agreeWithLockedKeyring(desk, await browser.next());
    await desk.button('Add token').click();
    await desk.field('Saved client').selectOption({ index: 1 });
    await expect(desk.field('Redirect URI')).toHaveValue(client.redirectUri);
  });
}

test('a non-browser client’s code is canceled, expires, is declined, and outlasts a locked keyring', async ({
  desk,
}) => {
  const { simulator } = desk;
  const [client, browser] = [await addSignInClient(simulator, 'device'), desk.browser()];
  const waiting = (await desk.open(browser)).getByRole('dialog', { name: 'Enter this code at Zoho' });
  simulator.quirks.devicePaceMs = 0;
  await desk.skipWaits(5000);
  const newest = () => [...simulator.zoho.deviceRequests.values()].at(-1);
  async function startAgain() {
    await expect(waiting).toBeHidden();
    await desk.button('Get a code').click();
    await desk.button('Open the page').click();
    return browser.next();
  }
  await desk.signIn(client);
  expect(await desk.copied(() => desk.button('Copy code').click())).toBe(newest().userCode);
  await expect(waiting).toContainText(
    new RegExp(`${newest().userCode}.*accounts.zoho.com/oauth/v3/device.*[45]:\\d\\d left`),
  );
  await desk.button('Cancel', waiting).click();
  await startAgain();
  newest().expiresAt = 0;
  await expectProblem(desk, /expired.*Get a new code/);
  await decide(await startAgain(), 'reject');
  await expectProblem(desk, 'not granted');
  await agreeWithLockedKeyring(desk, await startAgain());
});

test('a user in another data center brings a question for its secret, and the consent waits', async ({ desk }) => {
  const { simulator } = desk;
  const [client, browser] = [await addSignInClient(simulator, 'server'), desk.browser()];
  const there = simulator.zoho.enableIn('eu', client);
  simulator.quirks.userLocation = 'eu';
  const page = await desk.open(browser);
  await desk.signIn(client);
  await decide(await browser.next());
  await expect(desk.heading('Client secret for Europe')).toBeVisible();
  expect(secretsSentTo(simulator, 'accounts.zoho.eu')).toEqual([]);
  await page.reload();
  await desk.button('Use the same secret').click();
  await expectProblem(desk, 'Europe refused the secret');
  await desk.field('Secret').fill(there.clientSecret);
  await page.keyboard.press('Enter');
  await expect(desk.rows).toContainText([/CRM.*EU.*Live/]);
  expect([
    await apiVerdict(simulator, await desk.copied(), { host: 'www.zohoapis.eu' }),
    browser.opened().length,
  ]).toEqual(['accepted', 1]);
});

test('a server-based client adds scopes to the token that is deployed, and no page can fake that', async ({ desk }) => {
  const [client, browser] = [await addSignInClient(desk.simulator, 'server'), desk.browser()];
  const page = await desk.open(browser);
  await desk.signIn(client);
  await decide(await browser.next());
  const deployed = await desk.copied();
  await desk.button('Add scopes').click();
  await desk.field('Scopes to add').fill('ZohoCRM.modules.leads.READ');
  await desk.button('Add in the browser').click();
  await browser.next();
  await fetch(`${client.redirectUri}?status=success&scope_enhanced=true`);
  await expectProblem(desk, 'does not list the new scopes');
  await desk.button('Add in the browser').click();
  await decide(await browser.next());
  await expect(page.getByText('has the new scopes')).toBeVisible();
  await expect(page.getByRole('row', { name: /Leads/ })).toBeVisible();
  expect([
    await apiVerdict(desk.simulator, deployed, { path: '/crm/v8/Leads' }),
    desk.simulator.zoho.refreshTokens.size,
  ]).toEqual(['accepted', 1]);
});
