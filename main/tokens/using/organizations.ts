import { AppError } from '../../../core/errors';
import { LIMITS } from '../../../core/limits';
import { isOrganizationId, type Organization } from '../../../core/tokens';
import { productsOf } from '../../../core/products/of-token';
import { cleanName, cleanPasted } from '../../../core/text/clean';
import { noteEvent, type Dependencies } from '../dependencies';

/** Keeps the organization for one product. An empty ID forgets the choice. */
export async function chooseOrganization(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore'>,
  id: string,
  choice: Organization,
): Promise<void> {
  const { settingsFile, tokenStore } = deps;
  const chosen = { ...choice, id: cleanPasted(choice.id), name: cleanName(choice.name) };
  if (chosen.id && !isOrganizationId(chosen.id))
    throw new AppError('invalid_input', {
      field: 'orgId',
      message: 'That is not an organization’s ID.',
      next: 'Copy it from the product’s settings. It is usually a number.',
    });
  const { grantId, organizations: before } = settingsFile.get(id);
  const others = before.filter(({ product }) => product !== chosen.product);
  const kept = chosen.id ? [chosen] : [];
  const organizations = (chosen.picked ? [...kept, ...others] : [...others, ...kept]).slice(
    0,
    LIMITS.organizationsPerToken,
  );
  if (JSON.stringify(organizations) === JSON.stringify(before)) return;
  await tokenStore.describe(id, { organizations }, () => {
    if (settingsFile.get(id).grantId !== grantId)
      throw new AppError('cancelled', { message: 'The token was reconnected meanwhile.', next: 'Test it again.' });
  });
  const failedTests = settingsFile.get(id).failedTests.filter(({ product }) => product !== chosen.product);
  settingsFile.patch(id, { failedTests });
  noteEvent(deps, id, 'organization-chosen');
}

/** Takes the organization ID that an imported file gives, if only one of the token's products could be meant. */
export async function adoptOrganization(
  deps: Pick<Dependencies, 'clock' | 'settingsFile' | 'tokenStore'>,
  id: string,
  orgId: string,
): Promise<void> {
  const token = deps.settingsFile.get(id);
  const [product, ...others] = productsOf(token).filter(({ api }) => api?.organization);
  // A file does not overrule the user's own choice.
  if (token.organizations.some((chosen) => chosen.product === product?.id)) return;
  // The token is saved by now, and that must not be reported as a failure.
  if (product && others.length === 0)
    await chooseOrganization(deps, id, { product: product.id, id: orgId, name: '', sandbox: false }).catch(() => {});
}
