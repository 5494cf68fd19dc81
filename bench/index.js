// @ts-check
import { cpus } from 'node:os';
import { runtime, Simulator } from '../tests/support/app.js';
import { benchBackup } from './backup.js';
import { benchCommands } from './commands.js';
import { benchImport } from './import.js';
import { benchLoans } from './loans.js';
import { BenchProfile } from './profile.js';
import { benchWindow } from './window.js';

const PARTS = {
  backup: benchBackup,
  commands: benchCommands,
  import: benchImport,
  loans: benchLoans,
  window: benchWindow,
};
const simulator = await new Simulator().start();
const profile = new BenchProfile(simulator);

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}, Electron ${runtime.version}\n`);
console.log('| Measure | Ours | Other | Ratio | Target |\n|---|---|---|---|---|');
for (const [name, bench] of Object.entries(PARTS)) if (process.argv.includes(name)) await bench(profile);
await simulator.stop();
