const SHOWN = 3;

/** One line for a list row, such as "CRM: leads, deals, org +2". */
export function summarizeScopes(scopes: string[]): string {
  if (scopes.length === 0) return 'Scopes not known';
  const products = new Set<string>();
  const subjects = new Set<string>();
  for (const scope of scopes) {
    const [service = '', ...rest] = scope.split('.');
    const signIn = rest.length === 0 || service.toLowerCase() === 'aaaserver';
    const subject = (rest.at(-2) ?? rest[0] ?? service).toLowerCase().replaceAll('_', ' ');
    if (!signIn) products.add(service.replace(/^zoho(?=.)/i, ''));
    subjects.add(subject === 'modules' && rest.length === 2 ? 'all modules' : subject);
  }
  const more = subjects.size > SHOWN ? ` +${subjects.size - SHOWN}` : '';
  return `${[...products].slice(0, SHOWN).join(', ') || 'Account'}: ${[...subjects].slice(0, SHOWN).join(', ')}${more}`;
}
