// A request that came through a loan's proxy for one of Zoho's hosts. From here on, it takes the same way as at the port.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isAccountsHost } from '../../../core/calls/zoho-hosts';
import type { Lending } from '../lending';
import type { LoanNotices } from '../loan-notices';
import { ACCOUNTS_PATHS, answerAccounts } from '../port/answer-accounts-request';
import { answerApi } from '../port/answer-api-request';
import { pathOf, sendJson, type ToolRequest } from '../port/tool-request';
import { otherCredentials, WRONG_HOST_HEADER } from './advice';
import { readAddress } from './target';

export interface ProxiedLoan {
  id: string;
  /** The loan's own port, by which its credentials are found. */
  port: number;
  lending: Lending;
  notices: LoanNotices;
}

export async function answerAsZoho(
  { id, port, lending, notices }: ProxiedLoan,
  zohoHost: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const named = readAddress(request.headers.host ?? '', 443);
  if (named?.host !== zohoHost || named.port !== 443) {
    notices.add('host header', WRONG_HOST_HEADER);
    return sendJson({ response }, 403, { error: 'forbidden', error_description: WRONG_HOST_HEADER });
  }

  let hasShownCredential = false;
  const toolRequest: ToolRequest = {
    lending,
    request,
    response,
    zohoHost,
    findLoan(kind, credential) {
      const loan = lending.find(port, kind, credential);
      return loan?.id === id ? loan : undefined;
    },
    markAsKnown() {
      hasShownCredential = true;
    },
  };
  const isForAccounts = isAccountsHost(zohoHost) && ACCOUNTS_PATHS.includes(pathOf(request));
  await (isForAccounts ? answerAccounts(toolRequest) : answerApi(toolRequest));
  if (!hasShownCredential) notices.add('credentials', otherCredentials(zohoHost));
}
