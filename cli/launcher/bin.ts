#!/usr/bin/env node
import { openApp } from './open-app';

const USAGE = `Usage: zoho-token-manager [--demo] [--background] [Electron flags]

Opens Token Manager for Zoho.
  --demo        Try it against a built-in simulator; nothing is kept
  --background  Start without a window`;

const flags = process.argv.slice(2);
if (flags.includes('--help') || flags.includes('-h')) console.log(USAGE);
else if (flags.includes('--version')) console.log(APP_VERSION);
else void openApp(flags);
