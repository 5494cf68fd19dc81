import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import { constants } from 'node:os';
import type { Terminal } from '../../cli/commands/terminal';
import { AppError } from '../../core/errors';
import type { FolderEntry } from '../../core/import/types';
import { frame, joinWords, splitBetweenCharacters } from './frames';
import { windowsProgram } from './windows-program';

/** Well under the relay's limit on a frame, even at four bytes a character. */
const TEXT_PIECES = /[^]{1,16000}/gu;
const PIECE_BYTES = 256 * 1024;
const KINDS: Record<string, FolderEntry['kind']> = { f: 'file', d: 'folder' };

interface Request {
  data: Buffer[];
  resolve: (data: Buffer[]) => void;
  reject: (error: Error) => void;
}

function systemError(number: number): Error {
  const [code = `error ${number}`] = Object.entries(constants.errno).find(([, known]) => known === number) ?? [];
  return Object.assign(new Error(code), { code });
}

/** The caller's terminal, at the far end of a relay. The app itself reads no file and runs no program for it. */
export class RelayTerminal implements Terminal {
  /** What this relay understands beyond the first protocol. */
  features: string[] = [];
  private unsent: Buffer[] = [];
  private readonly requests: Request[] = [];

  /** `hello` is the relay's first frame, with the arguments as they were given. */
  constructor(
    private readonly socket: Socket,
    private readonly hello: Buffer,
  ) {}

  write(stream: 'output' | 'errors', text: string): void {
    // Held back for a moment, so that a quick command's output and exit code take one write.
    if (this.unsent.length === 0) process.nextTick(() => this.flush());
    for (const piece of text.match(TEXT_PIECES) ?? [''])
      this.unsent.push(frame(stream === 'output' ? 'O' : 'E', piece));
  }

  async writeBytes(bytes: Uint8Array): Promise<void> {
    for (const piece of splitBetweenCharacters(bytes, PIECE_BYTES)) {
      if (this.features.includes('write')) await this.requestWith(frame('W', piece));
      else await this.writeUnanswered(piece);
    }
  }

  outputIsTerminal(): boolean {
    return this.features.includes('terminal');
  }

  argumentsAreUtf8(): boolean {
    return isUtf8(this.hello);
  }

  async *stream(path: string | null): AsyncIterable<Uint8Array> {
    for (
      let pieces = await this.startReading(path, PIECE_BYTES);
      ;
      pieces = await this.request('M', [String(PIECE_BYTES)])
    ) {
      yield* pieces;
      // The relay stops short of the end only once it is past the limit.
      if (pieces.reduce((size, piece) => size + piece.length, 0) <= PIECE_BYTES) return;
    }
  }

  async read(path: string | null, limit: number): Promise<Uint8Array> {
    return Buffer.concat(await this.startReading(path, limit));
  }

  async list(folder: string): Promise<FolderEntry[]> {
    return (await this.request('L', [folder])).map((entry) => ({
      kind: KINDS[entry.toString('utf8', 0, 1)] ?? 'other',
      name: entry.toString('utf8', 1),
    }));
  }

  async variable(name: string): Promise<string | undefined> {
    return (await this.request('V', [name]))[0]?.toString();
  }

  async run(words: string[], variables: Record<string, string>, { keepsPrinting = false } = {}): Promise<number> {
    const program = process.platform === 'win32' ? await windowsProgram(this, words) : words;
    const added = Object.entries(variables).flat();
    const type = keepsPrinting && this.features.includes('watch') ? 'S' : 'X';
    await this.request(type, [String(added.length), ...added, ...program]).catch((error: unknown) => {
      if (!this.socket.destroyed) throw error;
    });
    // The relay ends as the program did, whatever exit code the app gives it.
    return 0;
  }

  /** Tells the relay what to advise if the app goes away. It is sent at once, as that could happen at any moment. */
  setAdviceIfLost(advice: string | undefined): void {
    if (!advice || !this.features.includes('advice')) return;
    this.unsent.push(frame('A', advice));
    this.flush();
  }

  /** Shows the relay that the app is alive. It needs no sign while it serves a request, and may read nothing then. */
  beat(): void {
    if (this.requests.length === 0) this.write('errors', '');
  }

  exit(code: number): void {
    this.unsent.push(frame('Q', joinWords([String(code)])));
    this.flush();
  }

  /** Takes the relay's answer to the oldest request. False if there is no such request. */
  receive(type: string, payload: Buffer): boolean {
    const [request] = this.requests;
    if (!request || (type !== 'D' && type !== 'K')) return false;
    if (type === 'D') return request.data.push(payload) > 0;
    this.requests.shift();
    const errorNumber = Number(payload.toString());
    if (errorNumber === 0) request.resolve(request.data);
    else request.reject(systemError(errorNumber));
    return true;
  }

  hangUp(): void {
    for (const { reject } of this.requests.splice(0)) reject(new AppError('cancelled'));
  }

  /** An older relay does not say whether its output was taken. */
  private async writeUnanswered(bytes: Uint8Array): Promise<void> {
    this.unsent.push(frame('O', bytes));
    await new Promise<void>((written) => this.flush(written));
    if (this.socket.destroyed) throw new AppError('cancelled');
  }

  private startReading(path: string | null, limit: number): Promise<Buffer[]> {
    return this.request('R', path === null ? [String(limit)] : [String(limit), path]);
  }

  private request(type: string, words: string[]): Promise<Buffer[]> {
    return this.requestWith(frame(type, joinWords(words)));
  }

  private requestWith(question: Buffer): Promise<Buffer[]> {
    if (this.socket.destroyed) return Promise.reject(new AppError('cancelled'));
    this.unsent.push(question);
    this.flush();
    return new Promise((resolve, reject) => this.requests.push({ data: [], resolve, reject }));
  }

  private flush(written?: () => void): void {
    if (this.unsent.length > 0 && !this.socket.destroyed) this.socket.write(Buffer.concat(this.unsent), written);
    else written?.();
    this.unsent = [];
  }
}
