// @ts-check
import { chmodSync, copyFileSync, cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { BUILD_STAMP, installPackages, root } from './setup.js';

// Under `npm install`, npm has the packages in place but may not have recorded that yet.
if (process.env.npm_lifecycle_event !== 'prepare' || !existsSync(join(root, 'node_modules/vite'))) installPackages();
const { build } = await import('vite');
const { version, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** @type {import('vite').InlineConfig} */
const common = {
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  define: { APP_VERSION: JSON.stringify(version) },
};
const license = { fileName: 'THIRD-PARTY-LICENSES.md' };

// The build goes into a draft folder, and replaces dist only when it is whole, since the app may be running from there.
const draft = join(root, 'dist.draft');

/** Main is two files: what the first paint needs, and all the rest. A running app then never loads a part later. */
const TWO_BUNDLES = {
  chunkFileNames: '[name].cjs',
  codeSplitting: {
    groups: [
      { name: 'first-paint', tags: /** @type {'$initial'[]} */ (['$initial']), priority: 1 },
      { name: 'app', includeDependenciesRecursively: false },
    ],
  },
};

/** npm's ztm reads a product's table of calls from a file, when a call needs it. */
const TABLES_FROM_FILES = [{ find: './table-text', replacement: join(root, 'cli/node/table-text.ts') }];

// Everything but the native keytar is bundled. Dynamic imports become chunks that load on first use.
/** @type {(folder: string, input: Record<string, string>, output?: object, alias?: import('vite').Alias[]) => Promise<unknown>} */
const forNode = (folder, input, output, alias = []) =>
  build({
    ...common,
    root,
    resolve: { alias },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      outDir: join(draft, folder),
      license,
      rolldownOptions: {
        input,
        external: ['electron', 'keytar'],
        // What ztm loads on first use, main has in one piece.
        checks: { ineffectiveDynamicImport: false },
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          dynamicImportInCjs: false,
          ...output,
        },
      },
    },
  });

console.error('Building…');
rmSync(draft, { recursive: true, force: true });
await forNode('main', { index: 'main/index.ts' }, TWO_BUNDLES);
await forNode('preload', { index: 'preload/index.ts' });
await forNode('cli', { ztm: 'cli/node/index.ts' }, {}, TABLES_FROM_FILES);
cpSync(join(root, 'core/products/calls'), join(draft, 'cli/calls'), { recursive: true });
await forNode('launcher', { bin: 'cli/launcher/bin.ts', index: 'cli/launcher/index.ts' });
await forNode('simulator', { index: 'simulator/index.ts' });
await build({
  ...common,
  root: join(root, 'renderer'),
  build: {
    target: 'chrome130',
    outDir: join(draft, 'renderer'),
    emptyOutDir: false,
    modulePreload: false,
    assetsInlineLimit: 0,
    // The chunk that loads after the first paint is mostly the text of the tables of calls.
    chunkSizeWarningLimit: 800,
    license,
  },
});
// Built apart from the main page, so that it is one file and shares no chunk.
await build({
  ...common,
  root,
  build: {
    target: 'chrome130',
    outDir: join(draft, 'renderer'),
    emptyOutDir: false,
    modulePreload: false,
    rolldownOptions: { input: 'renderer/manual/main.tsx', output: { entryFileNames: 'manual.js' } },
  },
});
(await import('./manual.js')).buildManual(join(draft, 'renderer'));
for (const image of ['icon.png', 'tray.png', 'tray@2x.png'])
  copyFileSync(join(root, 'assets', image), join(draft, 'main', image));
copyFileSync(join(root, 'node_modules/@fontsource-variable/inter/LICENSE'), join(draft, 'renderer/INTER-LICENSE.txt'));
// npm sets this only when it links them, so a rebuild would break `npm link`.
for (const command of Object.values(bin)) chmodSync(join(draft, relative('dist', command)), 0o755);
rmSync(join(root, 'dist'), { recursive: true, force: true });
renameSync(draft, join(root, 'dist'));
writeFileSync(join(root, BUILD_STAMP), '');
