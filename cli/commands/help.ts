import { CATALOG, type Entry } from './catalog';

const COLUMN = 34;
const columns = (left: string, right: string) => `  ${left.trimEnd().padEnd(COLUMN)}${right}`;
const usageLines = (name: string, { usages }: Entry) =>
  usages.map(([form, does]) => columns(`ztm ${name} ${form}`, does));

const overview = () => `ztm: Zoho access tokens from Token Manager for Zoho

Usage:
${Object.entries(CATALOG)
  .flatMap(([name, entry]) => usageLines(name, entry))
  .join('\n')}
${columns('ztm COMMAND --help', "Show a command's options")}
  ztm --version

Examples:
${['token', 'api', 'lend'].map((name) => `  ${CATALOG[name]?.example}`).join('\n')}

Commands that use saved tokens need command-line access turned on in the app's
Settings, and start the app if it is not running. ZTM_HOME picks a profile.

Exit codes: 0 done or allowed, 1 failed or denied, 2 wrong call, 3 unknown.`;

/** A command's own, or for any other word the overview. */
export function helpFor(name: string): string[] {
  const entry = Object.hasOwn(CATALOG, name) ? CATALOG[name] : undefined;
  if (!entry) return overview().split('\n');
  const { options, note, example } = entry;
  return [
    'Usage:',
    ...usageLines(name, entry),
    ...(options ? ['', 'Options:', ...options.map(({ form, does }) => columns(form, does))] : []),
    ...(note ? ['', ...note.split('\n')] : []),
    '',
    'Example:',
    `  ${example}`,
  ];
}
