/** Electron's installer requires an ES module, which Node 21 and 22.0 to 22.11 cannot. scripts/setup.js has the twin. */
export function isSupportedNode(version: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return major === 20 ? minor >= 19 : major > 22 || (major === 22 && minor >= 12);
}

export function assertSupportedNode(): void {
  if (isSupportedNode(process.versions.node)) return;
  throw new Error(
    `Node 20.19, or 22.12 or later, is needed; this is ${process.version}. Get it at https://nodejs.org.`,
  );
}
