// A backup, and a profile that has since come to differ from it in every way that Restore names.
import { join } from 'node:path';

export const PASSPHRASE = 'correct horse';

/** Returns the IDs of the tokens that it leaves in the list. */
export async function backUpThenDiverge(desk) {
  const { zoho } = desk.simulator;
  const client = zoho.addClient('us');
  const seed = (name, options) => desk.seed(name, { client, ...options });
  const [same, guarded, widened, removed] = [
    await seed('Unchanged'),
    await seed('Payroll'),
    await seed('Invoices'),
    await seed('Sales'),
  ];
  await desk.ask('setPolicy', { id: guarded.id, policy: 'never' });
  await desk.answerFileDialogs(join(desk.folder, 'conflicts.age'));
  await desk.ask('backUp', { ids: [same, guarded, widened, removed].map(({ id }) => id), passphrase: PASSPHRASE });

  await desk.ask('setPolicy', { id: guarded.id, policy: 'allow' });
  await desk.ask('remove', { id: removed.id });
  client.clientSecret = zoho.addClient('us').clientSecret;
  const namesake = await seed('Sales', { company: 'Globex' });
  const code = zoho.makeCode(client, { scopes: ['ZohoCRM.org.READ', 'ZohoBooks.invoices.READ'] });
  const grant = { kind: 'grant-code', code };
  await desk.ask('addToken', { reconnects: widened.id, name: '', ...client, scopes: '', grant });
  zoho.revoke('us', [...zoho.refreshTokens.keys()].at(-1));
  await desk.ask('refresh', { id: widened.id });
  return [same, guarded, widened, namesake].map(({ id }) => id);
}
