const SUFFIXES = {
  us: 'com',
  eu: 'eu',
  in: 'in',
  au: 'com.au',
  jp: 'jp',
  ca: 'ca',
  cn: 'com.cn',
  sa: 'sa',
  uk: 'uk',
  ae: 'ae',
  sg: 'sg',
} as const;

export type Region = keyof typeof SUFFIXES;
export type OrgType = 'production' | 'sandbox' | 'developer';
export const ALL_REGIONS = Object.keys(SUFFIXES) as Region[];
export const ORG_TYPES: OrgType[] = ['production', 'sandbox', 'developer'];

export const accountsHost = (region: Region) =>
  `accounts.${region === 'ca' ? 'zohocloud' : 'zoho'}.${SUFFIXES[region]}`;
export const apiHost = (region: Region, type: OrgType) =>
  `${type === 'production' ? 'www' : type}.zohoapis.${SUFFIXES[region]}`;
