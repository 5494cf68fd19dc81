import type { OrgType, Region } from './hosts';
import { json, type Reply } from './reply';
import { crmOrgId, type Grant, type ZohoState } from './state';

const USER = { full_name: 'Demo User', email: 'demo@example.com' };

const CRM_READS: Record<string, { resource: string; answer(grant: Grant): unknown }> = {
  org: {
    resource: 'ZohoCRM.org',
    answer: (grant) => ({ org: [{ company_name: grant.company, zgid: crmOrgId(grant), type: grant.orgType }] }),
  },
  users: { resource: 'ZohoCRM.users', answer: () => ({ users: [USER] }) },
  'settings/modules': {
    resource: 'ZohoCRM.settings.modules',
    answer: () => ({ modules: [{ api_name: 'Leads' }, { api_name: 'Deals' }] }),
  },
};

const OPERATIONS: Record<string, string> = { GET: 'read', POST: 'create', PUT: 'update', DELETE: 'delete' };

export function mayCall(grant: Grant, resource: string, method = 'GET'): boolean {
  const operations = [OPERATIONS[method], 'all', method !== 'GET' && 'write'];
  return grant.scopes.some((scope) => {
    const [, granted, operation] = /^([^.]+\..+\.)(\w+)$/.exec(scope.toLowerCase()) ?? [];
    return (
      granted !== undefined &&
      operations.includes(operation) &&
      `${resource.toLowerCase()}.`.startsWith(granted.replace('fullaccess.', ''))
    );
  });
}

export const tokenIn = (authorization: string) => /^(?:Zoho-oauthtoken|Bearer) (.+)$/.exec(authorization)?.[1];
const crmError = (code: string, status: number) =>
  json({ code, details: {}, message: code.toLowerCase(), status: 'error' }, status);

export function crmEndpoint(
  state: ZohoState,
  host: { region: Region; orgType: OrgType },
  { method, path, authorization }: { method: string; path: string; authorization: string },
): Reply {
  const token = tokenIn(authorization);
  if (!token) return crmError('AUTHENTICATION_FAILURE', 401);
  const grant = state.grantOfLiveToken(token);
  if (grant?.client.region !== host.region || grant.orgType !== host.orgType) return crmError('INVALID_TOKEN', 401);
  const name = /^\/crm\/v[\d.]+\/(.+)$/.exec(path)?.[1] ?? '';
  const module = /^(Leads|Contacts|Accounts|Deals)(\/\d+)?$/.exec(name)?.[1];
  if (module) {
    if (!mayCall(grant, `ZohoCRM.modules.${module}`, method)) return crmError('OAUTH_SCOPE_MISMATCH', 401);
    if (method === 'GET') return json({ data: [{ id: '1', Company: grant.company }] });
    state.writes.push(`${method} ${name}`);
    return json(
      { data: [{ code: 'SUCCESS', details: { id: '1' }, status: 'success' }] },
      method === 'POST' ? 201 : 200,
    );
  }
  const read = method === 'GET' && Object.hasOwn(CRM_READS, name) ? CRM_READS[name] : undefined;
  if (!read) return crmError('INVALID_URL_PATTERN', 404);
  if (name === 'users' && grant.ofOrganization) return crmError('NO_PERMISSION', 403);
  return mayCall(grant, read.resource) ? json(read.answer(grant)) : crmError('OAUTH_SCOPE_MISMATCH', 401);
}

export function userInfoEndpoint(state: ZohoState, region: Region, authorization: string): Reply {
  const grant = state.grantOfLiveToken(tokenIn(authorization) ?? '');
  if (grant?.client.region !== region) return json({ response: 'error', cause: 'INVALID_OAUTHTOKEN' }, 401);
  if (grant.ofOrganization || !mayCall(grant, 'AaaServer.profile'))
    return json({ response: 'error', cause: 'INVALID_OAUTHSCOPE' }, 401);
  return json({ Email: USER.email, Display_Name: USER.full_name });
}
