// @ts-check
import { setUp } from './setup.js';

await setUp().openApp(process.argv.slice(2));
