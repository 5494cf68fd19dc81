import { DATA_CENTERS, ENVIRONMENTS, REGION_CODES, type Environment, type Region } from './regions';
import { cleanPasted } from '../text/clean';

export interface Located {
  region: Region;
  /** Only when it is not production, which a Zoho address cannot prove. */
  environment?: Environment;
}

/** The data center that a Zoho URL, host, code ("EU"), ending ("com.au") or SDK class name ("USDataCenter") means. */
export function locate(text: string): Located | null {
  const value = cleanPasted(text.slice(0, 2000)).toLowerCase().replaceAll(' ', '');
  const host = /^(?:https?:\/\/)?([a-z0-9.-]+?)\.?(?::\d+)?(?:[/?#]|$)/.exec(value)?.[1] ?? '';
  const word = value.replace(/^\./, '').replace(/[_-]?data_?center.*$/, '');
  const region = REGION_CODES.find((code) => {
    const { place, accounts, apis } = DATA_CENTERS[code];
    const domains = [accounts.replace('accounts.', ''), apis];
    return (
      [code, apis.replace('zohoapis.', ''), place.toLowerCase().replaceAll(' ', '')].includes(word) ||
      domains.some((domain) => `.${host}`.endsWith(`.${domain}`))
    );
  });
  const environment = ENVIRONMENTS.slice(1).find(
    (name) => host.replace(/^crm/, '').startsWith(`${name}.`) || value.includes(`datacenter.${name}`),
  );
  return region ? { region, ...(environment && { environment }) } : null;
}
