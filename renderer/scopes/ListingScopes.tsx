import { familyLabel, resourceLabel } from '../../core/scopes/labels';
import { hasScope, listingScopesFor, withoutScope, type ListingScope } from '../../core/scopes/listing-scopes';
import { Field } from '../ui/fields';

function explain({ product, scope, isNeeded }: ListingScope): string {
  const noun = (product.api?.organization?.label ?? 'Organization').toLowerCase();
  const resource = scope.slice(0, scope.lastIndexOf('.'));
  const part = (resource.split('.').length > 2 ? resourceLabel(resource) : familyLabel(resource)).toLowerCase();
  const purpose = isNeeded
    ? `Calls to ${product.name} must name their ${noun}. This lets you pick it from a list.`
    : `This lets the app show which ${noun} the token is for.`;
  return `${purpose} It also lets the token read this part of ${product.name}: ${part}.`;
}

/** A checkbox for each product's listing scope. It puts the scope into the list, or takes it out. */
export function ListingScopes({ scopes, onChange }: { scopes: string[]; onChange: (scopes: string[]) => void }) {
  return listingScopesFor(scopes).map((listing) => {
    const { scope } = listing;
    const isIncluded = hasScope(scopes, scope);
    return (
      <div key={scope} class="check listing-scope">
        <Field label={`Include ${scope}`} hint={explain(listing)}>
          {(wiring) => (
            <input
              {...wiring}
              type="checkbox"
              checked={isIncluded}
              onChange={() => onChange(isIncluded ? withoutScope(scopes, scope) : [...scopes, scope])}
            />
          )}
        </Field>
      </div>
    );
  });
}
