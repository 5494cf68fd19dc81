// Reads the proxy and the root certificates that the caller has, with the caller's own rights and folder.
import { NETWORK_VARIABLES, ROOT_VARIABLES, type CallerNetwork } from '../../core/contracts/caller-network';
import { systemCode } from '../../core/errors';
import { joinCertificates } from '../../core/text/pem';
import type { Session } from './session';

const FILE_BYTES = 1024 * 1024;
/** OpenSSL finds a root in a folder by a name like this. */
const HASHED_NAME = /^[0-9a-f]{8}\.\d+$/;

async function readText({ terminal }: Session, path: string): Promise<string> {
  const bytes = await terminal.read(path, FILE_BYTES);
  if (bytes.length > FILE_BYTES) throw Object.assign(new Error('Too large'), { code: 'EFBIG' });
  return new TextDecoder().decode(bytes);
}

async function readFolders(ztm: Session, list: string): Promise<string[]> {
  const isWindowsList = /;|^[a-z]:[\\/]/i.test(list);
  const texts: string[] = [];
  for (const folder of list.split(isWindowsList ? ';' : ':').filter(Boolean)) {
    const entries = await ztm.terminal.list(folder);
    // A link to a root that has been removed is common, and harmless.
    for (const { name } of entries)
      if (HASHED_NAME.test(name)) texts.push(await readText(ztm, `${folder}/${name}`).catch(() => ''));
  }
  return texts;
}

export async function readCallerNetwork(ztm: Session): Promise<CallerNetwork> {
  const network: CallerNetwork = { variables: {}, roots: {} };
  for (const name of NETWORK_VARIABLES) network.variables[name] = await ztm.terminal.variable(name);
  for (const name of ROOT_VARIABLES) {
    const path = await ztm.terminal.variable(name);
    if (!path) continue;
    try {
      const texts = name === 'SSL_CERT_DIR' ? await readFolders(ztm, path) : [await readText(ztm, path)];
      network.roots[name] = joinCertificates(texts);
    } catch (error) {
      ztm.warn(
        `ztm: The roots that ${name} names could not be read (${systemCode(error)}), so the command gets the usual ones.`,
      );
    }
  }
  return network;
}
