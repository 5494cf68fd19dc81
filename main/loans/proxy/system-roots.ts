import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import { joinCertificates } from '../../../core/text/pem';

/** Debian, Fedora, openSUSE, and macOS or Alpine. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The keychain's or Windows's own roots. Node has had this since 22.15, so the fallback runtime lacks it. */
function rootsOfSystemStore(): string[] {
  const { getCACertificates } = tls as { getCACertificates?: (type: 'system') => string[] };
  return process.platform === 'linux' ? [] : (getCACertificates?.('system') ?? []);
}

/**
 * What a tool trusts when no variable names a list, as PEM. That is the system's list for some tools, and their own copy of
 * Mozilla's for others, so it holds both.
 */
export function usualRoots(): string {
  const bundles = process.platform === 'win32' ? [] : SYSTEM_BUNDLES.map(readIfPresent);
  return joinCertificates([...bundles, ...rootsOfSystemStore(), ...tls.rootCertificates]);
}
