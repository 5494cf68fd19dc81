// All that a command may ask of its surroundings. Node provides it for npm's ztm, and the relay for the installers'.
import type { FolderEntry } from '../../core/import/types';

/** Paths are the caller's, and a failure rejects with an error whose `code` is the system's, such as ENOENT. */
export interface Terminal {
  write(stream: 'output' | 'errors', text: string): void;
  /** To standard output. It resolves once more can be taken. At a terminal, the bytes must be whole UTF-8. */
  writeBytes(bytes: Uint8Array): Promise<void>;
  outputIsTerminal(): boolean;
  /** False if decoding the command line replaced any of its bytes. */
  argumentsAreUtf8(): boolean;
  /** A file of any size, or standard input for null. */
  stream(path: string | null): AsyncIterable<Uint8Array>;
  /** Reads a file, or standard input for null. It stops soon after `limit` bytes, so an endless input ends. */
  read(path: string | null, limit: number): Promise<Uint8Array>;
  list(folder: string): Promise<FolderEntry[]>;
  variable(name: string): Promise<string | undefined>;
  /**
   * Runs a program with added variables. The command then ends as the program did. With `keepsPrinting`, it can still write
   * to standard error while the program runs, and for a moment afterwards.
   */
  run(words: string[], variables: Record<string, string>, options?: { keepsPrinting: boolean }): Promise<number>;
}

/** A request for one of the socket's routes. */
export interface Query {
  method: 'GET' | 'POST';
  path: string;
  body?: Uint8Array;
  /** 0 for no limit. */
  timeoutMs?: number;
  /** Fails if the app is not running, where ztm would otherwise start it. */
  onlyIfRunning?: boolean;
  /** Keeps the connection until ztm ends, for what lasts as long as it does. */
  lasting?: boolean;
  /** Called when the app starts asking the user. */
  onWait?: () => void;
  /** For a request that changes something: what to advise if the app goes away before it answers. */
  adviceIfLost?: string;
}

export interface Reply {
  status: number;
  /** Percent-encoded. */
  warning?: string;
  body: string;
  fromDemo?: boolean;
}

export interface StreamQuery extends Pick<Query, 'path' | 'onWait' | 'adviceIfLost'> {
  body: AsyncIterable<Uint8Array>;
}

/** Takes the API header of an answer that has one, and its body. */
export type StreamReader = (head: string, body: AsyncIterable<Uint8Array>) => Promise<void>;

export interface AppLink {
  /** POSTs to a route whose bodies are streamed. The reply has a body only if it is a refusal. */
  stream(query: StreamQuery, read: StreamReader): Promise<Reply>;
  send(query: Query): Promise<Reply>;
  socket(options: { demo?: boolean }): Promise<{ path: string; missing: boolean }>;
}
