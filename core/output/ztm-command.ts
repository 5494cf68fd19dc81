// The command that a token's page offers.
import { assumedProducts, sampleOf, type Token } from '../products/of-token';
import { shellWord } from './formats';

/** In double quotes, which cmd.exe and PowerShell both take. A few characters need PowerShell's single ones. */
function windowsWord(text: string): string {
  if (/^[\w./:-]+$/.test(text)) return text;
  return /["“”„%!$`\\^]/.test(text) ? `'${text.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${text}"`;
}

/** A path that the token's scopes allow. `ztm api` adds the host and the organization itself. */
function samplePath(token: Token): string | null {
  const products = assumedProducts(token);
  for (const product of products) {
    const request = sampleOf(token, product);
    if (!request) continue;
    const url = new URL(request.url);
    const organizationParameter = product.api?.organization?.query;
    if (organizationParameter) url.searchParams.delete(organizationParameter);
    // Several products have paths that start with /api/v1, and then only the host tells them apart.
    const isAmbiguous = products.length > 1 && url.pathname.startsWith('/api/');
    return isAmbiguous ? url.href : url.pathname + url.search;
  }
  return null;
}

/** A call that works as it is. Where the app knows none, the command that prints the access token. */
export function ztmCommand(token: Token & { name: string }, platform: string): string {
  const path = samplePath(token);
  const name = token.name.startsWith('-') ? ['--', token.name] : [token.name];
  const words = path ? ['ztm', 'api', ...name, 'GET', path] : ['ztm', 'token', ...name];
  return words.map(platform === 'win32' ? windowsWord : shellWord).join(' ');
}
