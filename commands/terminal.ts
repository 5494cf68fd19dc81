// All that a command may ask of its surroundings. Node provides it for npm's ztm, and the relay for the installers'.
import type { FolderEntry } from '../core/import/types';

/** Paths are the caller's, and a failure rejects with an error whose `code` is the system's, such as ENOENT. */
export interface Terminal {
  write(stream: 'output' | 'errors', text: string): void;
  /** Reads a file, or standard input for null. It stops soon after `limit` bytes, so an endless input ends. */
  read(path: string | null, limit: number): Promise<Uint8Array>;
  list(folder: string): Promise<FolderEntry[]>;
  variable(name: string): Promise<string | undefined>;
  /** Runs a program with added variables. It must be a command's last step: the relay ends with the program. */
  run(words: string[], variables: Record<string, string>): Promise<number>;
}

/** A request for one of the socket's routes. */
export interface Query {
  method: 'GET' | 'POST';
  path: string;
  body?: Uint8Array;
  timeoutMs?: number;
  /** Called when the app starts asking the user. */
  onWait?: () => void;
}

export interface Reply {
  status: number;
  /** Percent-encoded. */
  warning?: string;
  body: string;
  fromDemo?: boolean;
}

export interface AppLink {
  send(query: Query): Promise<Reply>;
  socket(options: { demo?: boolean }): Promise<{ path: string; missing: boolean }>;
}
