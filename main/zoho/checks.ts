// Cheap API calls that show whether a token works, and for whom.
import { AppError } from '../../core/errors';
import type { Findings } from '../../core/model';
import { accountsUrl, apiDomain, type Environment, type Region } from '../../core/regions';
import type { Granted } from '../../core/scopes/grammar';
import { oneLine, shorten } from '../../core/text';
import { isObject, type Http } from './http';
import { failureOf } from './replies';

type Body = Record<string, unknown>;

export interface Check {
  scope: string;
  host: 'api' | 'accounts';
  path: string;
  /** Null if the body is not this call's answer. */
  read(body: Body): Findings | null;
}

const text = (value: unknown) =>
  typeof value === 'string' || typeof value === 'number' ? shorten(oneLine(String(value)), 120) : undefined;
const first = (list: unknown): Body | null => (Array.isArray(list) && isObject(list[0]) ? list[0] : null);
const person = (name: unknown, email: unknown) => ({ user: [text(name), text(email)].filter(Boolean).join(' · ') });

export const ORG_CHECK: Check = {
  scope: 'ZohoCRM.org.READ',
  host: 'api',
  path: '/crm/v8/org',
  read(body) {
    const org = first(body.org);
    return org && { organization: text(org.company_name), orgId: text(org.zgid), environment: text(org.type) };
  },
};

export const USER_CHECKS: Check[] = [
  {
    scope: 'ZohoCRM.users.READ',
    host: 'api',
    path: '/crm/v8/users?type=CurrentUser',
    read(body) {
      const user = first(body.users);
      return user && person(user.full_name, user.email);
    },
  },
  {
    scope: 'AaaServer.profile.READ',
    host: 'accounts',
    path: '/oauth/user/info',
    read: (body) => (body.Email ? person(body.Display_Name, body.Email) : null),
  },
];

const MODULES_CHECK: Check = {
  scope: 'ZohoCRM.settings.modules.READ',
  host: 'api',
  path: '/crm/v8/settings/modules',
  read: (body) => (body.modules ? {} : null),
};

/** The checks that these scopes allow, the most telling first. */
export const permittedChecks = (granted: Granted) =>
  [ORG_CHECK, ...USER_CHECKS, MODULES_CHECK].filter(({ scope }) => granted.covers(scope));

export type CheckResult = Findings | 'refused' | 'missing-scope' | 'no-permission';

export async function runCheck(
  http: Http,
  check: Check,
  target: { region: Region; environment: Environment },
  accessToken: string,
): Promise<CheckResult> {
  const origin = check.host === 'api' ? apiDomain(target.region, target.environment) : accountsUrl(target.region);
  const reply = await http({ method: 'GET', url: origin + check.path, accessToken });
  const code = reply.json?.code ?? reply.json?.cause;
  if (code === 'INVALID_TOKEN' || code === 'AUTHENTICATION_FAILURE' || code === 'INVALID_OAUTHTOKEN') return 'refused';
  if (code === 'OAUTH_SCOPE_MISMATCH' || code === 'INVALID_OAUTHSCOPE') return 'missing-scope';
  if (code === 'NO_PERMISSION') return 'no-permission';
  const findings = reply.json && check.read(reply.json);
  if (findings) return findings;
  throw code && reply.status < 500 && reply.status !== 429 ? new AppError('zoho_error') : failureOf(reply);
}
