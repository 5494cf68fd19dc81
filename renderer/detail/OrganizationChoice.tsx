import type { Organization, TokenView } from '../../core/tokens';
import { organizationOf } from '../../core/products/of-token';
import type { Product } from '../../core/products/product';
import { attempt } from '../actions';
import { call } from '../api';
import { SelectField } from '../ui/fields';

const ORGANIZATIONS_AS_BUTTONS = 5;

export function OrganizationChoice({
  token,
  product,
  found,
}: {
  token: TokenView;
  product: Product;
  found: Organization[];
}) {
  const chosen = organizationOf(token, product)?.id;
  const noun = product.api?.organization?.label ?? 'Organization';
  const describe = ({ id, name, sandbox }: Organization) =>
    `${name ? `${name} (${id})` : id}${sandbox ? `, ${token.environment === 'developer' ? 'developer' : 'sandbox'}` : ''}`;
  const choose = (organization?: Organization) =>
    organization && void attempt(call('chooseOrganization', { id: token.id, organization }), 'Not chosen');
  const [only] = found;
  if (!only) return <p>Its user belongs to no {noun.toLowerCase()} there.</p>;
  if (found.length === 1 && only.id === chosen)
    return (
      <p>
        {noun}: {describe(only)}
      </p>
    );
  const question = `Which ${noun.toLowerCase()} is it for?`;
  if (found.length > ORGANIZATIONS_AS_BUTTONS) {
    const options = found.map((organization) => [organization.id, describe(organization)] as const);
    const isListed = found.some(({ id }) => id === chosen);
    return (
      <SelectField
        label={question}
        value={(isListed && chosen) || ''}
        options={isListed ? options : [['', 'Choose…'], ...options]}
        onChange={(id) => choose(found.find((other) => other.id === id))}
      />
    );
  }
  return (
    <fieldset class="choices">
      <legend>{question}</legend>
      {found.map((organization) => (
        <label key={organization.id}>
          <input
            type="radio"
            name={`organization-${token.id}-${product.id}`}
            checked={organization.id === chosen}
            onChange={() => choose(organization)}
          />
          {describe(organization)}
        </label>
      ))}
    </fieldset>
  );
}
