// npm run bench [-- window | commands | import]
import { runOnPrivateDesktop } from './desktop.js';

await runOnPrivateDesktop(['bench/index.js', ...process.argv.slice(2)], ['oidc-agent-cli']);
