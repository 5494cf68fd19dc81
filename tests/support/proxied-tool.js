// node proxied-tool.js METHOD URL [distrust]: refreshes and makes one call through the loan's proxy, and prints the answer.
import { rootCertificates } from 'node:tls';
import { callThroughProxy, refreshThroughProxy } from './proxy-client.js';

const [method, url, distrust] = process.argv.slice(2);
const options = distrust ? { ca: rootCertificates } : {};
try {
  await refreshThroughProxy(process.env, options);
  const { status, body } = await callThroughProxy(process.env, method, url, options);
  console.log(status, body);
} catch (error) {
  console.log(error.code);
  process.exitCode = 3;
}
