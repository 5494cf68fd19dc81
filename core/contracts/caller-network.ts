// What `ztm lend --proxy` tells the app of its own surroundings, so that the tool keeps the proxy and the roots that it had.

export const NETWORK_VARIABLES = [
  'https_proxy',
  'HTTPS_PROXY',
  'http_proxy',
  'HTTP_PROXY',
  'all_proxy',
  'ALL_PROXY',
  'no_proxy',
  'NO_PROXY',
  // npm sets these for its scripts, and older versions of axios prefer them.
  'npm_config_https_proxy',
  'npm_config_no_proxy',
  'PHP_INI_SCAN_DIR',
] as const;

/** Each names a file of root certificates, but for SSL_CERT_DIR, which names folders. */
export const ROOT_VARIABLES = [
  'SSL_CERT_FILE',
  'SSL_CERT_DIR',
  'CURL_CA_BUNDLE',
  'REQUESTS_CA_BUNDLE',
  'RCLONE_CA_CERT',
  'NODE_EXTRA_CA_CERTS',
] as const;

export interface CallerNetwork {
  variables: Partial<Record<(typeof NETWORK_VARIABLES)[number], string>>;
  /** The certificates that each variable names, as PEM. */
  roots: Partial<Record<(typeof ROOT_VARIABLES)[number], string>>;
}
