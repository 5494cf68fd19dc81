// The words of a name, and which of them tell one token's place from another's.

const setOf = (words: string) => new Set(words.split(/\s+/));

/** Words that only wrap or describe credentials. A plural counts as its singular. */
const NEUTRAL =
  setOf(`zoho oauth auth authentication authorization api app application client self token credential cred secret
  key refresh access grant code config configuration conf cfg setting option opt param parameter prop property properties data string env
  environment var variable value default shared common global general base user account session cache store storage state
  response reply result request req body form field payload query url uri urlencoded raw header item resource spec template
  container service server mcp arg command connection connector integration provider registration security spring source
  output attribute info detail next public react vite export module import this the your and for with here new get set put
  add encoded web installed console post map const private build builder http endpoint login current initial json file tenant
  customer org organization profile entry entries list stored saved generated latest dict array plist root section text
  domain host script exec test-script collection workspace local-settings pre meta metadata custom extra with use using from via are was
  my is a an of to id b64 v1 v2 v8 tf js py class object constant sdk init start core helper util manager handler run`);

const STAGES: Record<string, string[]> = {
  production: ['prod', 'prd', 'live'],
  development: ['dev', 'develop'],
  staging: ['stage', 'stg'],
  test: ['testing'],
  sandbox: ['sbx'],
  qa: [],
  uat: [],
  local: [],
  demo: [],
  old: ['legacy', 'previous', 'backup'],
};
const STAGE_OF = new Map(
  Object.entries(STAGES).flatMap(([stage, others]) => [stage, ...others].map((word) => [word, stage])),
);

const PRODUCTS =
  setOf(`crm books desk mail people projects creator analytics workdrive work drive inventory invoice billing subscriptions
  expense payroll payments cliq calendar recruit bigin sign campaigns writer sheet meeting salesiq bookings sprints vault catalyst fsm`);

const OTHER_SERVICES =
  /^(google|gmail|gcp|salesforce|sfdc|sf|slack|github|gitlab|microsoft|azure|aws|amazon|facebook|hubspot|stripe|mailgun|sendgrid|twilio|dropbox|xero|quickbooks|shopify|okta|auth0|linkedin|twitter|spotify|paypal|zoom|notion|discord)/;

export const isStage = (word: string) => STAGE_OF.has(word);
export const isProduct = (word: string) => PRODUCTS.has(word);
export const isOtherService = (word: string) => OTHER_SERVICES.test(word);

/** In lower case, parted at separators, changes of case and digits. "Zoho" is always a word of its own. */
export const wordsOf = (name: string): string[] =>
  name
    .slice(0, 200)
    .replace(
      /oauth2?|base64|b64|zoho(?:apis)?/gi,
      (word) =>
        ` ${word
          .toLowerCase()
          .replace(/2$|apis$/, '')
          .replace('base64', 'b64')} `,
    )
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4')
    .toLowerCase()
    .match(/\bb64\b|\bv\d\b|\p{L}+|\p{N}+/gu) ?? [];

const isNeutralWord = (word: string) =>
  NEUTRAL.has(word) || (word.length > 3 && word.endsWith('s') && NEUTRAL.has(word.slice(0, -1)));

/** Also true of neutral words run together, as in MCPSERVERS, so that letter case changes nothing. */
function isNeutral(word: string): boolean {
  if (isNeutralWord(word)) return true;
  if (word.length < 6 || word.length > 30 || isProduct(word) || isStage(word)) return false;
  const reached = [0];
  for (let end = 3; end <= word.length; end++)
    if (reached.some((start) => end - start >= 3 && isNeutralWord(word.slice(start, end)))) reached.push(end);
  return reached.at(-1) === word.length;
}

export const tellingWords = (words: string[]) => words.filter((word) => !isNeutral(word)).slice(0, 12);

/** "prod" and "production" are one place. */
export const canonical = (word: string) => STAGE_OF.get(word) ?? word;

export const titleOf = (words: string[]) =>
  words
    .map((word) =>
      word.length <= 3 && !isStage(word) ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1),
    )
    .join(' ');
