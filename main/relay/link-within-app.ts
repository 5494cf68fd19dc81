// How a command that runs inside the app reaches the socket's routes. It passes the same checks as on the HTTP socket.
import type { AppLink } from '../../cli/commands/terminal';
import { API_HEADER, WARNING_HEADER } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { CallInProgress } from '../calls/call-in-progress';
import { answer } from '../socket/answer';
import { answerApiCall } from '../socket/api-route';
import type { Caller, TokenService } from '../tokens/service';

interface Options {
  service: TokenService;
  callerFor: (sayWaiting: () => void) => Caller;
  setAdviceIfLost: (advice: string | undefined) => void;
  socket: AppLink['socket'];
  fromDemo: boolean;
}

const NO_BODY = new Uint8Array();

export const linkWithinApp = ({ service, callerFor, setAdviceIfLost, socket, fromDemo }: Options): AppLink => ({
  async send({ method, path, body = NO_BODY, onWait = () => {}, adviceIfLost }) {
    setAdviceIfLost(adviceIfLost);
    const reply = await answer(service, callerFor(onWait), method, path, body);
    return { status: reply.status, body: reply.body, warning: reply.headers[WARNING_HEADER], fromDemo };
  },
  async stream({ path, body, onWait = () => {}, adviceIfLost }, read) {
    setAdviceIfLost(adviceIfLost);
    const caller = callerFor(onWait);
    const progress = new CallInProgress();
    caller.program?.whenGone(() => progress.stop(new AppError('cancelled')));
    const request = { url: path, body: { chunks: body, length: null }, progress };
    await answerApiCall(service, caller, request, (reply) => read(reply.headers[API_HEADER] ?? '', reply.body));
    return { status: 200, body: '', fromDemo };
  },
  socket,
});
