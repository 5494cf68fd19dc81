import { parse } from 'dotenv';
import { meaningOf } from './keys';
import type { Entry, Source } from './types';

/** What shells, PowerShell and Compose files put before a variable. */
const LEAD = /^(?:export |set |setx |\$env:|- |declare -x |ENV )/i;
const LONGEST_LINE = 100_000;

/** Line by line, so that a repeated name is seen and a stray quote cannot swallow what follows. */
export function readEnv(text: string): Source {
  const entries: Entry[] = [];
  let section: string | undefined;
  for (const raw of text.split('\n')) {
    const line = raw.trim().replace(/\s+/g, ' ').replace(LEAD, '');
    section = /^\[([\w .-]{1,50})\]$/.exec(line)?.[1] ?? section;
    const [, key = '', value = ''] = /^["']?([\w.-][\w. -]{0,99}?)["']? ?[=:] ?(.*)$/.exec(line) ?? [];
    if (line.length > LONGEST_LINE || !meaningOf(key)) continue;
    const straight = value
      .replace(/[“”„]/g, '"')
      .replace(/[‘’]/g, "'")
      .replace(/ (;|\/\/).*$/, '');
    entries.push({ key, section, value: parse(`VALUE=${straight}`).VALUE ?? '' });
  }
  return { format: '.env file', sheets: [{ entries }] };
}
