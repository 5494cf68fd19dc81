// The script of the manual's window. scripts/manual.js makes the page that it runs in.
import { render } from 'preact';
import { ManualSearch } from './ManualSearch';
import { readSections } from './sections';

const container = document.querySelector('search');
if (container) render(<ManualSearch sections={readSections(document)} />, container);
