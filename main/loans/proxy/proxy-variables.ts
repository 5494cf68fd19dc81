import type { CallerNetwork } from '../../../core/contracts/caller-network';
import { namesEveryHost, withoutZoho } from './no-proxy';

const LISTS = ['no_proxy', 'NO_PROXY', 'npm_config_no_proxy'] as const;
const PLAIN_HTTP_PROXIES = ['http_proxy', 'HTTP_PROXY', 'all_proxy', 'ALL_PROXY'] as const;

/** The variables that send a tool's HTTPS to the loan's proxy. Its plain HTTP goes as it did. */
export function proxyVariables(proxyUrl: string, { variables: callers }: CallerNetwork): Record<string, string> {
  const variables: Record<string, string> = { HTTPS_PROXY: proxyUrl, https_proxy: proxyUrl, NODE_USE_ENV_PROXY: '1' };
  if (callers.npm_config_https_proxy) variables.npm_config_https_proxy = proxyUrl;
  for (const name of LISTS) {
    const list = callers[name];
    if (list) variables[name] = withoutZoho(list);
  }
  // The `*` that was just removed had turned these off.
  if (namesEveryHost(callers.no_proxy || callers.NO_PROXY || ''))
    for (const name of PLAIN_HTTP_PROXIES) if (callers[name]) variables[name] = '';
  return variables;
}
