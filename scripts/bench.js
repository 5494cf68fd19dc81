// @ts-check
// npm run bench [-- window | commands | loans | backup | import]
import { runOnPrivateDesktop, runWithOnlyLoopback } from './desktop.js';

const PARTS = ['backup', 'commands', 'import', 'window', 'loans'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const withSimulator = wanted.filter((part) => part !== 'loans');

if (withSimulator.length > 0) await runOnPrivateDesktop(['bench/index.js', ...withSimulator], ['oidc-agent-cli']);
// This part uses Zoho's real host names.
if (wanted.includes('loans')) await runWithOnlyLoopback(['bench/index.js', 'loans']);
