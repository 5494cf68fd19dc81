// @ts-check
// npm run bench [-- window | commands | loans | backup | import]
import { runOnPrivateDesktop } from './desktop.js';

await runOnPrivateDesktop(['bench/index.js', ...process.argv.slice(2)], ['oidc-agent-cli']);
