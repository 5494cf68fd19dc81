// @ts-check
// Makes the page that Help opens, from docs/. A link that leads nowhere fails the build.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';
import { root } from './setup.js';

const PAGES = [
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

/** As GitHub makes anchors. @param {string} heading */
const slug = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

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
        // Only pictures of the window, which the reader has at hand.
        html: () => '',
      },
    });
    return `<article>${markdown.parse(readFileSync(join(root, 'docs', `${page}.md`), 'utf8'), { async: false })}</article>`;
  });
  const broken = [...wanted].filter((id) => !anchors.has(id));
  if (broken.length > 0) throw new Error(`The docs link to headings that do not exist: ${broken.join(', ')}`);
  const head =
    '<meta charset="utf-8"><title>Manual · Token Manager for Zoho</title><link rel="stylesheet" href="manual.css">';
  const body = `<nav aria-label="Contents">${contents}</nav><main>${articles.join('')}</main>`;
  writeFileSync(join(folder, 'manual.html'), `<!doctype html><html lang="en">${head}${body}</html>`);
  copyFileSync(join(root, 'renderer/styles/manual.css'), join(folder, 'manual.css'));
}
