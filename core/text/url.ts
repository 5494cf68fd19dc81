/** A request's path exactly as it came, and its query. Parsing it as a URL would treat a segment ".." as a folder. */
export function splitAtQuery(url: string): { path: string; query: URLSearchParams } {
  const mark = url.indexOf('?');
  if (mark < 0) return { path: url, query: new URLSearchParams() };
  return { path: url.slice(0, mark), query: new URLSearchParams(url.slice(mark + 1)) };
}
