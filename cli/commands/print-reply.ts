// Prints the reply to an API call: readable at a terminal, and byte for byte anywhere else.
import type { ApiHead } from '../../core/contracts/socket';
import { AppError } from '../../core/errors';
import { isReaderGone, outputNotWritten } from './output-errors';
import { ReadableReply } from './readable-reply';
import { asText, type Session } from './session';

type Chunks = AsyncIterable<Uint8Array>;

const NEWLINE = 10;
const encode = (text: string) => new TextEncoder().encode(text);

async function* readable(body: Chunks): Chunks {
  const reply = new ReadableReply();
  try {
    for await (const chunk of body) yield encode(reply.add(chunk));
  } catch (error) {
    yield encode(reply.end());
    throw error;
  }
  yield encode(reply.end());
}

function headText({ status, headers }: ApiHead): string {
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return asText([`HTTP/1.1 ${status}`, ...lines, '']);
}

export async function printReply(ztm: Session, head: ApiHead, body: Chunks, withHead: boolean): Promise<void> {
  let failure: unknown;
  let lastByte = NEWLINE;
  async function write(bytes: Uint8Array): Promise<void> {
    if (failure || bytes.length === 0) return;
    try {
      await ztm.terminal.writeBytes(bytes);
      lastByte = bytes.at(-1) ?? NEWLINE;
    } catch (error) {
      failure = error;
    }
  }

  // An older app does not say which calls change data.
  const { isWrite = true } = head;
  if (withHead) await write(encode(headText(head)));
  for await (const chunk of ztm.terminal.outputIsTerminal() ? readable(body) : body) {
    await write(chunk);
    // Hanging up could cut a write short, so its reply is read to the end even if nobody takes it.
    if (failure && !isWrite) break;
  }
  // The relay itself has gone.
  if (failure instanceof AppError) throw failure;
  if (failure && !isReaderGone(failure)) throw outputNotWritten({ afterWrite: isWrite });
  // Where both streams are shown together, the explanation would run on from the body.
  if ((head.problem || head.warning) && lastByte !== NEWLINE) ztm.warn('');
}
