// Reads the manual's sections from its page. A section is a heading and all up to the next one.
import { oneLine } from '../../core/text/clean';
import { searchable } from './matching';
import type { SectionText } from './search';

export interface Section extends SectionText {
  pageName: string;
  headingElement: HTMLElement;
  /** One for each of `passages`. */
  passageElements: Element[];
}

const HEADINGS = 'h1, h2, h3, h4';

function passagesIn(block: Element): Element[] {
  if (block.matches('table')) return [...block.querySelectorAll('tr')];
  if (block.matches('ul, ol')) return [...block.children];
  return [block];
}

function passagesAfter(heading: Element): Element[] {
  const passages: Element[] = [];
  for (let block = heading.nextElementSibling; block && !block.matches(HEADINGS); block = block.nextElementSibling)
    passages.push(...passagesIn(block));
  return passages.filter((passage) => passage.textContent.trim() !== '');
}

function textOf(element: Element): string {
  const parts = element.matches('tr') ? [...element.children] : [element];
  return parts
    .map((part) => oneLine(part.textContent))
    .filter(Boolean)
    .join(' · ');
}

export function readSections(manual: ParentNode): Section[] {
  return [...manual.querySelectorAll<HTMLElement>(HEADINGS)].map((headingElement) => {
    const passageElements = passagesAfter(headingElement);
    return {
      pageName: headingElement.closest('article')?.querySelector('h1')?.textContent ?? '',
      heading: searchable(textOf(headingElement)),
      passages: passageElements.map((element) => searchable(textOf(element))),
      headingElement,
      passageElements,
    };
  });
}
