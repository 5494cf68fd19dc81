import { assertInputSize } from '../text/clean';
import { unreadable } from './types';

const NOT_TEXT: [signature: string, what: string][] = [
  ['PK\x03\x04', 'a spreadsheet, document or zip archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel or Word file'],
  ['%PDF', 'a PDF'],
  ['{\\rtf', 'rich text'],
  ['\x1f\x8b', 'compressed'],
  ['\xff\xfe\0\0', 'UTF-32'],
  ['\0\0\xfe\xff', 'UTF-32'],
];

function utf16Kind(bytes: Uint8Array, start: string): string | null {
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  // Without a mark, mostly-ASCII text shows itself by a zero in every other byte.
  const sample = bytes.subarray(0, 200);
  const zerosAt = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > sample.length / 3) return 'utf-16le';
  return zerosAt(0) > sample.length / 3 ? 'utf-16be' : null;
}

/** The Windows-1252 characters that word processors put in. Some Node versions decode that page as Latin-1. */
const WINDOWS_PUNCTUATION: Record<string, string> = {
  '\x91': '‘',
  '\x92': '’',
  '\x93': '“',
  '\x94': '”',
  '\x96': '–',
  '\x97': '—',
};

function decodeBytes(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const [, what] = NOT_TEXT.find(([signature]) => start.startsWith(signature)) ?? [];
  if (what)
    throw unreadable(
      `This file is ${what}, which cannot be read.`,
      'Save it as plain UTF-8 text or CSV, and import that.',
    );
  const utf16 = utf16Kind(bytes, start);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Credentials are ASCII in every code page, so a wrong guess can only misspell a name, which the user sees.
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x91-\x97]/g, (byte) => WINDOWS_PUNCTUATION[byte] ?? byte);
  }
}

/** Text with plain spaces and LF line ends, however the file was saved. */
export function decodeText(input: Uint8Array | string): string {
  assertInputSize(input);
  const text = (typeof input === 'string' ? input : decodeBytes(input))
    .replace(/\r{1,2}\n|[\r\u0085\u2028\u2029]/g, '\n')
    .replace(/[\ufeff\u200b\u200e\u200f\u2060\u00ad]|ï»¿/g, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/^```\w*$/gm, '')
    // DOS ends a file with Ctrl+Z.
    .replaceAll('\x1a', '');
  if (text.includes('\0'))
    throw unreadable('This is not a text file, or it mixes encodings.', 'Save it again as UTF-8 text.');
  if (!text.trim()) throw unreadable('There is nothing to import: it is empty.');
  return text;
}
