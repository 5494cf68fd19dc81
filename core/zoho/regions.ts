export const REGION_CODES = ['us', 'eu', 'in', 'au', 'jp', 'ca', 'cn', 'sa', 'uk', 'ae', 'sg'] as const;
export type Region = (typeof REGION_CODES)[number];

export const ENVIRONMENTS = ['production', 'sandbox', 'developer'] as const;
export type Environment = (typeof ENVIRONMENTS)[number];

interface DataCenter {
  place: string;
  accounts: string;
  /** The API hosts are this domain's www, sandbox and developer. */
  apis: string;
  console: string | null;
}

// Spelled out rather than derived: Canada breaks the pattern, and zoho.ca is reported to be someone else's site.
export const DATA_CENTERS: Record<Region, DataCenter> = {
  us: { place: 'United States', accounts: 'accounts.zoho.com', apis: 'zohoapis.com', console: 'api-console.zoho.com' },
  eu: { place: 'Europe', accounts: 'accounts.zoho.eu', apis: 'zohoapis.eu', console: 'api-console.zoho.eu' },
  in: { place: 'India', accounts: 'accounts.zoho.in', apis: 'zohoapis.in', console: 'api-console.zoho.in' },
  au: {
    place: 'Australia',
    accounts: 'accounts.zoho.com.au',
    apis: 'zohoapis.com.au',
    console: 'api-console.zoho.com.au',
  },
  jp: { place: 'Japan', accounts: 'accounts.zoho.jp', apis: 'zohoapis.jp', console: 'api-console.zoho.jp' },
  ca: { place: 'Canada', accounts: 'accounts.zohocloud.ca', apis: 'zohoapis.ca', console: 'api-console.zohocloud.ca' },
  cn: { place: 'China', accounts: 'accounts.zoho.com.cn', apis: 'zohoapis.com.cn', console: 'api-console.zoho.com.cn' },
  sa: { place: 'Saudi Arabia', accounts: 'accounts.zoho.sa', apis: 'zohoapis.sa', console: 'api-console.zoho.sa' },
  uk: { place: 'United Kingdom', accounts: 'accounts.zoho.uk', apis: 'zohoapis.uk', console: 'api-console.zoho.uk' },
  ae: { place: 'United Arab Emirates', accounts: 'accounts.zoho.ae', apis: 'zohoapis.ae', console: null },
  sg: { place: 'Singapore', accounts: 'accounts.zoho.sg', apis: 'zohoapis.sg', console: null },
};

const API_PREFIXES: Record<Environment, string> = { production: 'www', sandbox: 'sandbox', developer: 'developer' };

export const isRegion = (value: unknown): value is Region => REGION_CODES.some((code) => code === value);
export const regionLabel = (region: Region) => `${DATA_CENTERS[region].place} (${DATA_CENTERS[region].accounts})`;
export const accountsUrl = (region: Region) => `https://${DATA_CENTERS[region].accounts}`;
export const regionOfAccounts = (origin: string) => REGION_CODES.find((region) => accountsUrl(region) === origin);
export const apiDomain = (region: Region, environment: Environment) =>
  `https://${API_PREFIXES[environment]}.${DATA_CENTERS[region].apis}`;

/** Which of a data center's API hosts this is, if any. */
export function environmentOf(region: Region, domain: string): Environment | undefined {
  const wanted = domain.toLowerCase().replace(/\/$/, '');
  return ENVIRONMENTS.find((environment) => apiDomain(region, environment) === wanted);
}

/** The only pages that the app links to. */
export const ZOHO_PAGES = {
  console: (region: Region) => `https://${DATA_CENTERS[region].console ?? DATA_CENTERS.us.console}/`,
  connectedApps: (region: Region) => `${accountsUrl(region)}/home#sessions/userconnectedapps`,
};
