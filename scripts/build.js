// @ts-check
import { chmodSync, copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

// Everything but the native keytar is bundled, and dynamic imports become chunks that load on first use.
/** @type {(outDir: string, input: Record<string, string>) => Promise<unknown>} */
const forNode = (outDir, input) =>
  build({
    ...common,
    root,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      license,
      rolldownOptions: {
        input,
        external: ['electron', 'keytar'],
        output: {
          format: 'cjs',
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          dynamicImportInCjs: false,
        },
      },
    },
  });

console.error('Building…');
rmSync(join(root, 'dist'), { recursive: true, force: true });
await forNode('dist/main', { index: 'main/index.ts' });
await forNode('dist/preload', { index: 'preload/index.ts' });
await forNode('dist/cli', { ztm: 'cli/index.ts' });
await forNode('dist/launcher', { bin: 'launcher/bin.ts', index: 'launcher/index.ts' });
await forNode('dist/simulator', { index: 'simulator/index.ts' });
await build({
  ...common,
  root: join(root, 'renderer'),
  build: {
    target: 'chrome130',
    outDir: '../dist/renderer',
    emptyOutDir: false,
    modulePreload: false,
    assetsInlineLimit: 0,
    license,
  },
});
(await import('./manual.js')).buildManual(join(root, 'dist/renderer'));
for (const image of ['icon.png', 'tray.png', 'tray@2x.png'])
  copyFileSync(join(root, 'assets', image), join(root, 'dist/main', image));
copyFileSync(
  join(root, 'node_modules/@fontsource-variable/inter/LICENSE'),
  join(root, 'dist/renderer/INTER-LICENSE.txt'),
);
// npm sets this only when it links them, so a rebuild would break `npm link`.
for (const command of Object.values(bin)) chmodSync(join(root, command), 0o755);
writeFileSync(join(root, BUILD_STAMP), '');
