const CERTIFICATE = /-----BEGIN ((?:TRUSTED )?CERTIFICATE)-----[\sA-Za-z0-9+/=]+-----END \1-----/g;

/** Each certificate in these texts once, and nothing else. A file of roots may also hold a private key. */
export function joinCertificates(texts: string[]): string {
  const byContent = new Map<string, string>();
  for (const text of texts)
    for (const [certificate] of text.matchAll(CERTIFICATE)) byContent.set(certificate.replace(/\s/g, ''), certificate);
  return [...byContent.values()].map((certificate) => `${certificate}\n`).join('');
}
