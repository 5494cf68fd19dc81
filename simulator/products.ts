// Books, Desk, Mail, Projects and WorkDrive, each with its own host, way of naming the organization, and errors.
import type { IncomingHttpHeaders } from 'node:http';
import { mayCall, tokenIn } from './api';
import { accountsHost, apiHost, type Region } from './hosts';
import { json, type Reply } from './reply';
import { type Grant, type ZohoState } from './state';

interface Request {
  method: string;
  host: string;
  path: string;
  params: URLSearchParams;
  headers: IncomingHttpHeaders;
  authorization: string;
}

interface Product {
  /** Its host's first label, or null for the API domain. */
  site: string | null;
  root: string;
  dead: Reply;
  unscoped: Reply;
  /** The scope that a path needs, and its answer. Null for a path that does not exist. */
  route(parts: string[], request: Request, grant: Grant): { resource: string; reply: Reply } | null;
}

const SECOND_ORG_OFFSET = 6_419_754;
const secondOrgId = (orgId: string) => String(Number(orgId) + SECOND_ORG_OFFSET);
const isAmong = (id: unknown, orgId: string) => id === orgId || id === secondOrgId(orgId);
const booksRefusal = json({ code: 57, message: 'You are not authorized to perform this operation' }, 401);
const mailError = (errorCode: string, status: number) =>
  json({ data: { errorCode }, status: { code: status } }, status);

const books: Product = {
  site: null,
  root: '/books/v3/',
  dead: booksRefusal,
  unscoped: booksRefusal,
  route([name = ''], { params }, { company, orgId }) {
    const organizations = [
      { organization_id: orgId, name: company },
      { organization_id: secondOrgId(orgId), name: `${company} Retail` },
    ];
    if (name === 'organizations') return { resource: 'ZohoBooks.settings', reply: json({ code: 0, organizations }) };
    const reply = isAmong(params.get('organization_id'), orgId)
      ? json({ code: 0, [name]: [] })
      : json({ code: 6041, message: 'This user is not in that organization.' }, 400);
    return { resource: `ZohoBooks.${['items', 'users', 'settings'].includes(name) ? 'settings' : name}`, reply };
  },
};

const desk: Product = {
  site: 'desk',
  root: '/api/v1/',
  dead: json({ errorCode: 'INVALID_OAUTH', message: 'The OAuth token is not valid.' }, 401),
  unscoped: json({ errorCode: 'SCOPE_MISMATCH', message: 'The OAuth token lacks the scope.' }, 403),
  route([name = ''], { headers }, { company, orgId }) {
    const data = [
      { id: Number(orgId), companyName: company, isSandboxPortal: 'false' },
      { id: Number(secondOrgId(orgId)), companyName: `${company} Trial`, isSandboxPortal: 'true' },
    ];
    if (name === 'organizations') return { resource: 'Desk.basic', reply: json({ data }) };
    const resource = `Desk.${['tickets', 'contacts', 'tasks', 'events', 'articles'].includes(name) ? name : 'basic'}`;
    return {
      resource,
      reply: isAmong(headers.orgid, orgId)
        ? json({ data: [] })
        : json({ errorCode: 'UNPROCESSABLE_ENTITY', message: 'The orgId header is not valid.' }, 422),
    };
  },
};

const mail: Product = {
  site: 'mail',
  root: '/api/',
  dead: mailError('INVALID_OAUTHTOKEN', 401),
  unscoped: json([2, { errorCode: 'INVALID_OAUTHSCOPE' }], 401),
  route([name, accountId, below], _request, { orgId }) {
    const ok = (data: unknown) => json({ status: { code: 200 }, data });
    if (name !== 'accounts') return null;
    if (!below)
      return {
        resource: 'ZohoMail.accounts',
        reply: ok([{ accountId: orgId, primaryEmailAddress: 'demo@example.com' }]),
      };
    return { resource: `ZohoMail.${below}`, reply: accountId === orgId ? ok([]) : mailError('INVALID_ACCOUNT', 404) };
  },
};

const workDrive: Product = {
  site: null,
  root: '/workdrive/api/v1/',
  dead: json({ errors: [{ id: 'F7003', title: 'Invalid OAuth token.' }] }, 500),
  unscoped: json({ errors: [{ id: 'F7007', title: 'Invalid OAuth scope.' }] }, 500),
  route([name, , below], { params }, { company }) {
    const user = { id: '1', attributes: { display_name: 'Demo User', email_id: 'demo@example.com' } };
    if (name === 'users') return { resource: 'WorkDrive.users', reply: json({ data: user }) };
    if (name !== 'files' || below !== 'files') return null;
    const file = { id: 'f1', attributes: { name: `${company}.txt`, is_folder: false } };
    const isFirstPage = Number(params.get('page[offset]')) === 0;
    return { resource: 'WorkDrive.files', reply: json({ data: isFirstPage ? [file] : [] }) };
  },
};

const workDriveAtOlderHost: Product = { ...workDrive, site: 'workdrive', root: '/api/v1/' };

const projects: Product = {
  site: 'projectsapi',
  root: '/api/v3/',
  dead: json({ error: { title: 'INVALID_OAUTHTOKEN' } }, 401),
  unscoped: json({ error: { title: 'INVALID_OAUTHSCOPE' } }, 401),
  route([name, , below], _request, { company, orgId }) {
    if (name === 'portals')
      return { resource: 'ZohoProjects.portals', reply: json([{ id: orgId, portal_name: company }]) };
    if (name !== 'portal' || below !== 'projects') return null;
    return { resource: 'ZohoProjects.projects', reply: json([{ id: '1', name: `${company} website` }]) };
  },
};

/** Null if the request is for none of these products in this data center. */
export function productEndpoint(state: ZohoState, region: Region, request: Request): Reply | null {
  const hostOf = ({ site }: Product) =>
    site ? accountsHost(region).replace('accounts', site) : apiHost(region, 'production');
  const product = [books, desk, mail, projects, workDrive, workDriveAtOlderHost].find(
    (each) => hostOf(each) === request.host && request.path.startsWith(each.root),
  );
  if (!product) return null;
  const grant = state.grantOfLiveToken(tokenIn(request.authorization) ?? '');
  if (grant?.client.region !== region) return product.dead;
  const found = product.route(request.path.slice(product.root.length).split('/'), request, grant);
  if (!found) return json({ errorCode: 'URL_NOT_FOUND' }, 404);
  return mayCall(grant, found.resource, request.method) ? found.reply : product.unscoped;
}
