import { oneLine, shorten } from '../text/clean';

/** The method and the path, without the query, and without anything in the path that looks like a secret. */
export function describeCall(method: string, target: string): string {
  const [withoutQuery = ''] = target.split(/[?#]/, 1);
  const path = withoutQuery.replace(/^[^/]*\/\/[^/]*/, '');
  return shorten(oneLine(`${method} ${path}`).replace(/[0-9a-f]{32,}/gi, '…'), 200);
}
