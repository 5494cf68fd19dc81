// Reads a form's fields, but only if it is written so plainly that every server finds the same ones.

export type Field = [name: string, value: string];

const URL_ENCODED = /^(application\/x-www-form-urlencoded\s*(;\s*charset="?(utf-8|us-ascii|iso-8859-1)"?)?)?$/i;
const MULTIPART = /^multipart\/form-data\s*(?:;\s*charset=utf-8\s*)?;\s*boundary=("?)([\w'+./=-]+)\1$/i;
const PART =
  /^\r\n(?:content-(?:type|length): [^\r\n]*\r\n)*content-disposition: form-data; ?name=("?)([\w.-]+)\1\r\n(?:content-(?:type|length): [^\r\n]*\r\n)*\r\n([^]*)\r\n$/i;

/** Some servers also part fields at a semicolon. */
export const urlEncodedFields = (text: string): Field[] => [...new URLSearchParams(text.replaceAll(';', '&'))];

function multipartFields(text: string, boundary: string): Field[] | null {
  const [before, ...parts] = text.split(`--${boundary}`);
  const after = parts.pop();
  if (before?.trim() !== '' || after?.trim() !== '--') return null;
  const fields: Field[] = [];
  for (const part of parts) {
    const [, , name, value = ''] = PART.exec(part) ?? [];
    // A server may look for further parts within a value.
    if (name === undefined || /content-disposition/i.test(value)) return null;
    fields.push([name, value]);
  }
  return fields;
}

/** Null for any other body, a form with a file included. */
export function formFields(contentType: string, text: string): Field[] | null {
  if (text === '' || text === '{}') return [];
  if (URL_ENCODED.test(contentType)) return urlEncodedFields(text);
  const boundary = MULTIPART.exec(contentType)?.[2];
  return boundary ? multipartFields(text, boundary) : null;
}
