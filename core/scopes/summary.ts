import { productNames } from '../products/names';

const SHOWN = 3;

/** One line for a list row, such as "CRM: leads, deals, org +2". */
export function summarizeScopes(scopes: string[]): string {
  if (scopes.length === 0) return 'Scopes not known';
  const subjects = new Set<string>();
  for (const scope of scopes) {
    const [service = '', ...rest] = scope.split('.');
    const subject = (rest.at(-2) ?? rest[0] ?? service).toLowerCase().replaceAll('_', ' ');
    if (subject === 'modules' && rest.length === 2) subjects.add('all modules');
    else subjects.add(subject === 'fullaccess' ? 'everything' : subject);
  }
  const more = subjects.size > SHOWN ? ` +${subjects.size - SHOWN}` : '';
  return `${productNames(scopes).slice(0, SHOWN).join(', ') || 'Account'}: ${[...subjects].slice(0, SHOWN).join(', ')}${more}`;
}
