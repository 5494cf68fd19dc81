// Tells the network's failures from bugs of ours.

const CHROMIUM_CODE = /^net::(ERR_[A-Z\d_]+)/;
/** Node starts a system error's message with the call and the code. */
const SYSTEM_CODE = /^(?:connect|getaddrinfo|read|write) (E[A-Z_]+)\b/;

const NODE_CODES = [
  // Sockets and name lookups
  /^E(CONN[A-Z]+|NET[A-Z]+|HOST[A-Z]+|PIPE|TIMEDOUT|NOTFOUND|NOTCONN|ADDRNOTAVAIL|PROTO|AI_[A-Z]+)$/,
  // TLS and certificates
  /^(ERR_SSL_|ERR_TLS_|UNABLE_TO_)|CERT|^(INVALID_CA|INVALID_PURPOSE|PATH_LENGTH_EXCEEDED|HOSTNAME_MISMATCH)$/,
  // A reply that is cut off, is not HTTP, or cannot be decompressed
  /^(ERR_STREAM_PREMATURE_CLOSE$|HPE_|Z_)/,
  // Node's fetch
  /^UND_ERR_(?!INVALID_)/,
];

/** Failures that have no code, by their message, with the code that we give them. */
const UNCODED: [RegExp, string][] = [
  [/^(Attempted to redirect|Redirect was cancelled|unexpected redirect)/, 'REDIRECT'],
  [/^maxContentLength size/, 'REPLY_TOO_LARGE'],
  [/^PROXY$/, 'PROXY_LOGIN_NEEDED'],
  [/^(fetch failed|terminated)$/, 'FETCH_FAILED'],
];

function ownCode(error: Error): string | undefined {
  const code = 'code' in error ? String(error.code) : '';
  if (/^[A-Z\d_]+$/.test(code) && NODE_CODES.some((pattern) => pattern.test(code))) return code;
  const inMessage = CHROMIUM_CODE.exec(error.message) ?? SYSTEM_CODE.exec(error.message);
  return inMessage?.[1] ?? UNCODED.find(([pattern]) => pattern.test(error.message))?.[1];
}

/** An error and its causes, the deepest first. */
export function causesOf(error: unknown): Error[] {
  const causes: Error[] = [];
  for (let link = error; link instanceof Error && !causes.includes(link); link = link.cause) causes.unshift(link);
  return causes;
}

/** Such as ECONNREFUSED or ERR_CERT_DATE_INVALID. Null if the error is not a network's. */
export function networkCode(error: unknown): string | null {
  return causesOf(error).map(ownCode).find(Boolean) ?? null;
}
