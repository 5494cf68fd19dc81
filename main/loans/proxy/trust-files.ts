// The files that make a tool trust the loan's authority. They hold certificates only, never a key.
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { CallerNetwork } from '../../../core/contracts/caller-network';
import { diskError } from '../../storage/disk-error';

/** PHP reads no variable for this. It prefers openssl.cafile, which a user's own php.ini may have set. */
function phpSettings(bundlePath: string): string {
  const quoted = `"${bundlePath.replace(/[\\"$]/g, '\\$&')}"`;
  return `curl.cainfo=${quoted}\nopenssl.cafile=${quoted}\n`;
}

/** An empty entry stands for PHP's own folder, which it reads only while the variable is unset. */
function withPhpFolder(callers: string | undefined, folder: string): string {
  return callers === '' ? folder : `${callers ?? ''}${delimiter}${folder}`;
}

/** For each variable, the roots that its readers had. Each but Node's replaces their list. */
function earlierRoots({ roots }: CallerNetwork, usualRoots: string): Record<string, string> {
  const ofOpenSsl = roots.SSL_CERT_FILE ?? usualRoots;
  const withFolders = ofOpenSsl + (roots.SSL_CERT_DIR ?? '');
  return {
    SSL_CERT_FILE: ofOpenSsl,
    CURL_CA_BUNDLE: roots.CURL_CA_BUNDLE ?? withFolders,
    REQUESTS_CA_BUNDLE: roots.REQUESTS_CA_BUNDLE ?? roots.CURL_CA_BUNDLE ?? usualRoots,
    RCLONE_CA_CERT: roots.RCLONE_CA_CERT ?? withFolders,
    NODE_EXTRA_CA_CERTS: roots.NODE_EXTRA_CA_CERTS ?? '',
  };
}

interface Trust {
  /** It must not exist yet. */
  folder: string;
  authority: string;
  usualRoots: string;
  network: CallerNetwork;
}

function writeFiles({ folder, authority, usualRoots, network }: Trust): Record<string, string> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const paths = new Map<string, string>();
  function bundleOf(roots: string): string {
    const written = paths.get(roots);
    if (written) return written;
    const path = join(folder, `roots-${paths.size + 1}.pem`);
    writeFileSync(path, authority + roots, { mode: 0o600 });
    paths.set(roots, path);
    return path;
  }

  const bundles = Object.entries(earlierRoots(network, usualRoots)).map(
    ([name, roots]) => [name, bundleOf(roots)] as const,
  );
  const phpBundle = bundleOf(usualRoots + (network.roots.SSL_CERT_FILE ?? ''));
  writeFileSync(join(folder, 'ztm-loan.ini'), phpSettings(phpBundle), { mode: 0o600 });
  return {
    ...Object.fromEntries(bundles),
    PHP_INI_SCAN_DIR: withPhpFolder(network.variables.PHP_INI_SCAN_DIR, folder),
  };
}

/** Returns the variables that name the files. */
export function writeTrustFiles(trust: Trust): Record<string, string> {
  try {
    return writeFiles(trust);
  } catch (error) {
    throw diskError('write', trust.folder, error);
  }
}
