import { fileURLToPath } from 'node:url';

export default {
  // electron-store works in plain Node, but importing the real `electron` there starts a download.
  resolve: { alias: { electron: fileURLToPath(new URL('tests/support/no-electron.js', import.meta.url)) } },
  test: {
    include: ['tests/unit/**/*.test.js'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    reporters: 'dot',
    server: { deps: { inline: ['electron-store'] } },
  },
};
