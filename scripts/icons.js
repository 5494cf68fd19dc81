// @ts-check
// Draws the PNG icons from assets/icon.svg. Needs rsvg-convert (librsvg2-bin on Debian).
import { run } from './setup.js';

const SIZES = { 'icon-large.png': 1024, 'icon.png': 128, 'tray.png': 22, 'tray@2x.png': 44 };
for (const [name, size] of Object.entries(SIZES))
  run('rsvg-convert', ['-w', String(size), '-o', `assets/${name}`, 'assets/icon.svg']);
