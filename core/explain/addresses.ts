// Finds the requests in a pasted text. Each pattern has a bounded length, so the time grows only with the text.
import { servedAt } from '../products/hosts';
import { locate } from '../zoho/find-region';
import type { Region } from '../zoho/regions';

export interface Address {
  /** In lower case. Empty for a bare path. */
  host: string;
  path: string;
  query: URLSearchParams;
  /** Null if the text does not say. */
  method: string | null;
  region: Region | null;
}

const MOST_ADDRESSES = 40;
const METHOD = 'GET|POST|PUT|PATCH|DELETE';
const ZOHO_DOMAIN = /(^|\.)(zoho|zohoapis|zohocloud|site24x7|servicedeskplus|manageengine)\.([a-z]{2,3}\.)?[a-z]{2,3}$/;
/** A host with its path, or a path that starts as a product's does. */
const ADDRESS =
  /(?<![\w./@-])(?:(https?:\/\/)?((?:[a-z0-9-]{1,63}\.){1,5}[a-z]{2,10})(?![\w-])(?::\d{1,5})?(\/[^\s"'`<>|]{0,4000})?|(\/(?:[a-z]{3,10}\/){1,2}v\d[^\s"'`<>|]{0,4000}))/gi;
const METHOD_JUST_BEFORE = new RegExp(
  `\\b(${METHOD})\\b[\\s"'\`(,:=]{0,6}(?:(?:request )?(?:to|for|on|url)[\\s"':=]{1,4})?$`,
  'i',
);
const METHOD_NAMED = new RegExp(
  `(?:-X ?|--request |-Method |\\b(?:method|type)["']? ?(?:[:=]|=>) ?)["']?(${METHOD})\\b`,
  'i',
);
const CURL_WITH_BODY = /\bcurl\b[^]{0,2000}? (-d|--data[\w-]{0,10}|--json|-F|--form) /;
/** How far from an address its method may stand. */
const NEARBY = 2000;

export const isZohoHost = (host: string) => ZOHO_DOMAIN.test(host);

function methodAround(text: string, position: number): string | null {
  const nearby = text.slice(Math.max(0, position - NEARBY), position + NEARBY);
  const stated = METHOD_JUST_BEFORE.exec(text.slice(Math.max(0, position - 40), position)) ?? METHOD_NAMED.exec(nearby);
  if (stated?.[1]) return stated[1].toUpperCase();
  if (!/\bcurl\b/.test(nearby)) return null;
  return CURL_WITH_BODY.test(nearby) && !/ (-G|--get) /.test(nearby) ? 'POST' : 'GET';
}

/** Zoho's addresses and other services', each once. A bare name counts only if it is Zoho's, since it may be a file's. */
export function findAddresses(text: string): { zoho: Address[]; foreign: Address[] } {
  const zoho: Address[] = [];
  const foreign: Address[] = [];
  const seen = new Set<string>();
  for (const match of text.matchAll(ADDRESS)) {
    const [whole, scheme, writtenHost = '', pathAfterHost = '', barePath] = match;
    const host = writtenHost.toLowerCase();
    const isZoho = barePath !== undefined || isZohoHost(host);
    const list = isZoho ? zoho : foreign;
    if ((!isZoho && !scheme) || list.length >= MOST_ADDRESSES || seen.has(whole)) continue;
    seen.add(whole);
    const [path = '', query = ''] = (barePath ?? pathAfterHost).split('?', 2);
    list.push({
      host,
      path: path.replace(/[.,;:)\]]{1,5}$/, ''),
      query: new URLSearchParams(query.replace(/[.,;:)\]]{1,5}$/, '')),
      method: methodAround(text, match.index),
      region: locate(host)?.region ?? servedAt(host)[0]?.region ?? null,
    });
  }
  return { zoho, foreign };
}
