// NO_PROXY lists. Clients read them in slightly different ways.
import { BlockList, isIP } from 'node:net';
import { knownHosts } from '../../../core/products/hosts';

const entriesOf = (list: string) => list.split(/[\s,]+/).filter(Boolean);
const familyOf = (address: string) => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** The name is in lower case, with no leading wildcard or dot. So `*` has an empty one. */
function readEntry(entry: string): { name: string; port: number | null } {
  const [, withoutPort = entry, port] = isIP(entry) ? [] : (/^(.*):(\d+)$/.exec(entry) ?? []);
  return { name: withoutPort.toLowerCase().replace(/^[*.[]+|[.\]]+$/g, ''), port: port ? Number(port) : null };
}

function isInSubnet(address: string, entry: string): boolean {
  const [, network = '', bits = ''] = /^(.+)\/(\d{1,3})$/.exec(entry) ?? [];
  const mostBits = isIP(network) === 6 ? 128 : 32;
  if (!isIP(address) || !isIP(network) || Number(bits) > mostBits) return false;
  const subnet = new BlockList();
  subnet.addSubnet(network, Number(bits), familyOf(network));
  return subnet.check(address, familyOf(address));
}

export const namesEveryHost = (list: string) => entriesOf(list).includes('*');

export function namesHost(list: string, host: string, port: number): boolean {
  if (namesEveryHost(list)) return true;
  return entriesOf(list).some((entry) => {
    const { name, port: onlyPort } = readEntry(entry);
    if (onlyPort !== null && onlyPort !== port) return false;
    return host === name || host.endsWith(`.${name}`) || isInSubnet(host, entry);
  });
}

/** Some clients compare only the end of a host, so that even `apis.com` would match. */
export function withoutZoho(list: string): string {
  const matchesZoho = (entry: string) => {
    const { name } = readEntry(entry);
    return knownHosts().some((host) => host.endsWith(name));
  };
  return entriesOf(list)
    .filter((entry) => !matchesZoho(entry))
    .join();
}
