// What the user is told when a tool and the loan's proxy do not get along.

export const NEVER_CAME =
  'The command ended, and no call to Zoho came through the proxy. If it tried to make one, it probably ignores HTTPS_PROXY. ' +
  'Node 20’s fetch ignores it, and so do Java and .NET Framework.';

export const CAME_WITHOUT_LOGIN =
  'The command reached the proxy, but did not send the login that HTTPS_PROXY holds, so it was refused. ' +
  'Look for a proxy setting in the tool that takes a user name and a password.';

export const certificateRejected = (host: string) =>
  `The tool hung up before sending its request to ${host}, so it probably rejects the loan’s certificate. ` +
  'It may have a list of roots of its own, or use only the system’s. Have it trust the file that SSL_CERT_FILE names.';

export const otherCredentials = (host: string) =>
  `The tool sent ${host} credentials that are not this loan’s, so they were refused. ` +
  'Have it use ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET and ZOHO_REFRESH_TOKEN, and delete any access token that it has saved.';

export const unknownZohoHost = (host: string) =>
  `The app knows no API at ${host}, so the connection is passed on unread. The loan’s credentials do not work there.`;

export const WRONG_HOST_HEADER = 'The request’s Host header is not the host that it connected to, so it was refused.';
