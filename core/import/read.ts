import { CURL_START } from '../curl';
import { AppError } from '../errors';
import { LIMITS } from '../limits';
import { cleanPasted } from '../text';
import { candidateOf, faultIn } from './candidate';
import { readCsv } from './csv';
import { decodeText } from './decode';
import { readEnv } from './env';
import { groupEntries } from './groups';
import { readJson } from './json';
import { hasZohoShape } from './keys';
import { readRequest, TOKEN_URL_START } from './request';
import { unreadable, type Candidate, type Reading, type Source } from './types';

/** A line that opens an object or a list of them. A title or HTTP headers may come before it. */
const JSON_START = /^[ \t]{0,100}(?:\{(?!\{)|\[\s{0,100}[{[\]])/m;
const NOTES_SHOWN = 20;

function sourceOf(text: string): Source {
  const jsonAt = text.search(JSON_START);
  const before = text.slice(0, Math.max(0, jsonAt));
  const curlAt = text.search(CURL_START);
  if (TOKEN_URL_START.test(text) || (curlAt >= 0 && (jsonAt < 0 || curlAt < jsonAt))) return readRequest(text);
  // A .env may hold another service's JSON in one of its values.
  if (jsonAt >= 0 && !/^(export )?[A-Z_]{1,60}=/m.test(before))
    return readJson(text.slice(jsonAt), before.split('\n').length);
  return readCsv(text) ?? readEnv(text);
}

function nothingFound(text: string, notes: string[]): AppError {
  if (text.length < 200 && hasZohoShape(cleanPasted(text))) {
    return unreadable(
      'This is a lone code, token or ID, and its kind cannot be told by looking.',
      'Use Add token, and put it in the right field.',
    );
  }
  if (notes.length === 0) return unreadable('No Zoho client ID, code or token was found in it.');
  return unreadable(
    `No Zoho credentials could be read. ${notes.slice(0, 3).join(' ')}`,
    'Fix that and import it again, or type the values into Add token.',
  );
}

/** Finds the Zoho credentials in a file or paste, telling its kind by its content. */
export function readImport(input: Uint8Array | string): Reading {
  const text = decodeText(input);
  const source = sourceOf(text);
  const notes = new Set(source.notes);
  const candidates: Candidate[] = [];
  let skipped = 0;

  for (const sheet of source.sheets) {
    const note = (words: string) => void notes.add(sheet.place ? `${sheet.place}: ${words}` : words);
    const skip = (reason: string) => {
      skipped++;
      notes.add(`${sheet.place ?? 'An entry'} was skipped: ${reason}.`);
    };
    const { groups, notes: groupNotes } = sheet.fault ? { groups: [], notes: [] } : groupEntries(sheet.entries);
    if (groups.length + candidates.length > LIMITS.tokens || source.sheets.length > LIMITS.tokens) {
      throw new AppError('limit', { message: 'It holds more than the limit of 5,000 tokens.', next: 'Split it.' });
    }
    groupNotes.forEach(note);
    if (groups.length === 0 && sheet.place) skip(sheet.fault ?? 'it holds no credentials');
    for (const group of groups) {
      const fault = faultIn(group);
      if (fault) skip(fault);
      else candidates.push(candidateOf(group, sheet.name ?? '', note));
    }
  }

  if (candidates.length === 0) throw nothingFound(text, [...notes]);
  const more = notes.size > NOTES_SHOWN ? [`And ${notes.size - NOTES_SHOWN} more notes like these.`] : [];
  return { format: source.format, candidates, notes: [...[...notes].slice(0, NOTES_SHOWN), ...more], skipped };
}
