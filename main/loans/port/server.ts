// The port on which tools find what looks like Zoho's accounts server and API.
import type { IncomingMessage } from 'node:http';
import type { Lending } from '../lending';
import { answerAccounts, ACCOUNTS_PATHS } from './answer-accounts-request';
import { answerApi } from './answer-api-request';
import { pathOf, sendJson, type ToolRequest } from './tool-request';
import { ToolServer } from './tool-server';

/** The last is how a container on Docker Desktop reaches this computer's loopback. */
const OWN_HOSTS = ['127.0.0.1', 'localhost', 'host.docker.internal'];

/** A page can reach loopback, under its own name by DNS rebinding or under ours. No tool sends these. */
function isFromPage({ headers }: IncomingMessage, port: number): boolean {
  const isOurHost = OWN_HOSTS.some((host) => `${host}:${port}` === headers.host?.toLowerCase());
  return !isOurHost || headers.origin !== undefined || (headers['sec-fetch-site'] ?? 'none') !== 'none';
}

/** Listens on 127.0.0.1, and resolves with a way to close the port. */
export async function serveLoans(lending: Lending, port: number): Promise<() => void> {
  const server: ToolServer = new ToolServer(async (request, response) => {
    const toolRequest: ToolRequest = {
      lending,
      request,
      response,
      zohoHost: null,
      findLoan: (kind, credential) => lending.find(port, kind, credential),
      markAsKnown: () => server.markAsKnown(request.socket),
    };
    if (isFromPage(request, port))
      return sendJson(toolRequest, 403, {
        error: 'forbidden',
        error_description: 'A loan serves no web page or other host.',
      });
    return ACCOUNTS_PATHS.includes(pathOf(request)) ? answerAccounts(toolRequest) : answerApi(toolRequest);
  });
  await server.listen(port);
  return () => server.close();
}
