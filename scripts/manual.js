// @ts-check
// Makes the page that Help opens, from docs/. A link that leads nowhere fails the build.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';
import { root } from './setup.js';

const PAGES = [
  'getting-started',
  'using',
  'clients',
  'scopes',
  'products',
  'import',
  'lending',
  'proxy',
  'guarding',
  'command-line',
  'recipes',
  'troubleshooting',
  'security',
  'install',
  'words',
  'reference-calls',
  'reference-ztm',
  'reference-socket',
];

// On top of the policy that every page is served with, which would allow the main page's scripts too.
const POLICY = 'script-src app://ztm/manual.js';

const HEAD = [
  '<meta charset="utf-8">',
  `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
  '<title>Manual · Token Manager for Zoho</title>',
  '<link rel="stylesheet" href="manual.css">',
  '<script type="module" src="manual.js"></script>',
].join('');

/** As GitHub makes anchors. @param {string} heading */
const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

/**
 * Copies the pictures that a piece of HTML shows, and returns it with their new paths. Any other HTML is left out.
 * @param {string} html
 * @param {string} folder
 */
function takePictures(html, folder) {
  const names = html.match(/(?<="images\/)[\w-]+\.png(?=")/g) ?? [];
  for (const name of names) copyFileSync(join(root, 'docs/images', name), join(folder, name));
  return names.length > 0 ? html.replaceAll('"images/', '"') : '';
}

/** @param {string} folder */
export function buildManual(folder) {
  /** @type {Record<'anchors' | 'wanted', Set<string>>} */
  const { anchors, wanted } = { anchors: new Set(), wanted: new Set() };
  let contents = '';
  const articles = PAGES.map((page) => {
    const markdown = new Marked({
      renderer: {
        heading({ tokens, text, depth }) {
          const [id, html] = [depth === 1 ? page : `${page}--${slug(text)}`, this.parser.parseInline(tokens)];
          anchors.add(id);
          if (depth === 1) contents += `<a href="#${id}">${html}</a>`;
          return `<h${depth} id="${id}">${html}</h${depth}>`;
        },
        link({ href, tokens }) {
          const [, name = page, anchor] = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href) ?? ['', ''];
          const html = this.parser.parseInline(tokens);
          if (!PAGES.includes(name)) return html;
          const id = anchor ? `${name}--${anchor}` : name;
          wanted.add(id);
          return `<a href="#${id}">${html}</a>`;
        },
        html: ({ text }) => takePictures(text, folder),
      },
    });
    return `<article>${markdown.parse(readFileSync(join(root, 'docs', `${page}.md`), 'utf8'), { async: false })}</article>`;
  });
  const broken = [...wanted].filter((id) => !anchors.has(id));
  if (broken.length > 0) throw new Error(`The docs link to headings that do not exist: ${broken.join(', ')}`);
  const sidebar = `<header><search></search><nav aria-label="Contents">${contents}</nav></header>`;
  const body = `${sidebar}<main>${articles.join('')}</main>`;
  writeFileSync(join(folder, 'manual.html'), `<!doctype html><html lang="en">${HEAD}${body}</html>`);
  copyFileSync(join(root, 'renderer/styles/manual.css'), join(folder, 'manual.css'));
}
