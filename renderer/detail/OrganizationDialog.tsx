import type { TokenView } from '../../core/tokens';
import { productById } from '../../core/products/index';
import { call, useTask } from '../api';
import { closeDialog } from '../state';
import { Dialog, fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { runTest } from './test-run';

/** For a token whose scopes, or whose product, cannot list the organizations. */
export function OrganizationDialog({ token, productId }: { token: TokenView; productId: string }) {
  const task = useTask();
  const product = productById(productId);
  const noun = product?.api?.organization?.label ?? 'Organization';
  const chosen = token.organizations.find((organization) => organization.product === productId);

  function save(form: HTMLFormElement) {
    const id = fieldValue(form, 'orgId');
    const typedName = fieldValue(form, 'name');
    const isSame = id === chosen?.id;
    // The old organization's name must not pass to a new one.
    const name = !isSame && typedName === chosen?.name ? '' : typedName;
    const organization = { product: productId, id, name, sandbox: isSame && chosen.sandbox };
    task.run(async () => {
      await call('chooseOrganization', { id: token.id, organization });
      closeDialog();
      void runTest(token.id);
    });
  }

  return (
    <Dialog
      title={`${noun} in Zoho ${product?.name}`}
      task={task}
      onClose={closeDialog}
      submit={{ label: 'Save', run: save }}
    >
      <TextField
        label={`${noun} ID`}
        name="orgId"
        kind="id"
        initial={chosen?.id}
        hint={`${product?.api?.organization?.whereShown ?? ''} Empty the field to forget it.`}
      />
      <TextField label="Name" name="name" initial={chosen?.name} hint="Optional. The list shows it." />
    </Dialog>
  );
}
