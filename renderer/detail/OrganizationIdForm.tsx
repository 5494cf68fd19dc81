import type { TokenView } from '../../core/tokens';
import type { Product } from '../../core/products/product';
import { call, useTask } from '../api';
import { Button } from '../ui/Button';
import { ProblemBox } from '../ui/Callout';
import { fieldValue } from '../ui/Dialog';
import { TextField } from '../ui/fields';
import { runTest } from './test-run';

/** On the page of a token that cannot list its organizations. */
export function OrganizationIdForm({ token, product }: { token: TokenView; product: Product }) {
  const task = useTask();
  const { label = 'Organization', whereShown } = product.api?.organization ?? {};

  function save(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    const id = fieldValue(event.currentTarget, 'orgId');
    task.run(async () => {
      await call('chooseOrganization', {
        id: token.id,
        organization: { product: product.id, id, name: '', sandbox: false },
      });
      void runTest(token.id);
    });
  }

  return (
    <form class="stack close" onSubmit={save} noValidate>
      <p>{whereShown}</p>
      <div class="field-with-button">
        <TextField label={`${label} ID`} name="orgId" kind="id" />
        <Button type="submit" busy={task.busy}>
          Save and test
        </Button>
      </div>
      <ProblemBox problem={task.problem} />
    </form>
  );
}
