// @ts-check
import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ZTM } from '../tests/support/desk.js';
import { credentials } from '../tests/fixtures/import/layouts.js';
import { output, report, sideBySide, timed } from './measure.js';

/**
 * One tenant in each syntax, with what goes before and after all of them.
 * @type {Record<string, (name: string, values: [string, string][]) => string>}
 */
const SYNTAXES = {
  '.env': (name, values) => values.map(([key, value]) => `ZOHO_${name}_${key}=${value}\n`).join(''),
  JSON: (name, values) => `${JSON.stringify({ [name]: Object.fromEntries(values) })}\n`,
  YAML: (name, values) => `${name}:\n${values.map(([key, value]) => `  ${key}: ${value}\n`).join('')}`,
  TOML: (name, values) => `[${name}]\n${values.map(([key, value]) => `${key} = "${value}"\n`).join('')}`,
  INI: (name, values) => `[${name}]\n${values.map(([key, value]) => `${key} = ${value}\n`).join('')}`,
  XML: (name, values) => `<${name}>${values.map(([key, value]) => `<${key}>${value}</${key}>`).join('')}</${name}>\n`,
  shell: (name, values) => `docker run ${values.map(([key, value]) => `-e ${key}=${value}`).join(' ')} ${name}\n`,
  JavaScript: (name, values) =>
    `const ${name} = { ${values.map(([key, value]) => `${key}: '${value}'`).join(', ')} };\n`,
};

export async function benchImport() {
  for (const [syntax, write] of Object.entries(SYNTAXES)) {
    /** @param {number} tenants */
    const dryRun = (tenants) => {
      const path = join(homedir(), `tenants-${tenants}`);
      /** @type {(_: unknown, number: number) => string} */
      const tenant = (_, number) => {
        const { id, secret, refresh } = credentials(number);
        return write(`t${number}`, Object.entries({ client_id: id, client_secret: secret, refresh_token: refresh }));
      };
      writeFileSync(path, Array.from({ length: tenants }, tenant).join(''));
      return () => timed(() => output([process.execPath, ZTM, 'import', path, '--dry-run']));
    };
    const { one, some, many } = await sideBySide(3, { one: dryRun(1), some: dryRun(350), many: dryRun(3500) });
    report(`Reading 3,500 tokens in ${syntax}, against 350`, many - one, some - one, 'ms', 12);
  }
}
