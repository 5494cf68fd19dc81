// Goes to a result in the manual's text, and marks the matches there.
import { findWord, findWords, searchable } from './matching';
import type { Result } from './search';
import type { Section } from './sections';

/** manual.css has its colors. */
const HIGHLIGHT = 'match';

/** The text node, and the place in it, of an offset in the element's whole text. */
function positionIn(element: Element, offset: number): [Node, number] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let rest = offset;
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const length = node.nodeValue?.length ?? 0;
    if (rest <= length) return [node, rest];
    rest -= length;
  }
  return [element, element.childNodes.length];
}

function matchingRanges(element: Element, words: string[]): Range[] {
  return findWords(searchable(element.textContent), words).map(({ start, end }) => {
    const range = new Range();
    range.setStart(...positionIn(element, start));
    range.setEnd(...positionIn(element, end));
    return range;
  });
}

export function clearMarks(): void {
  CSS.highlights.delete(HIGHLIGHT);
}

export function showResult({ section, passageAt }: Result<Section>, words: string[]): void {
  const { headingElement, passageElements } = section;
  const ranges = [headingElement, ...passageElements].flatMap((element) => matchingRanges(element, words));
  CSS.highlights.set(HIGHLIGHT, new Highlight(...ranges));

  // With the focus here, the keys scroll the text and a screen reader reads on from the heading.
  headingElement.tabIndex = -1;
  headingElement.focus({ preventScroll: true });
  headingElement.scrollIntoView();

  // In a long section, the words can be more than a screen below the heading.
  const passage = passageElements[passageAt];
  const headingHasAllWords = words.every((word) => findWord(section.heading, word).length > 0);
  if (passage && !headingHasAllWords && passage.getBoundingClientRect().bottom > window.innerHeight)
    passage.scrollIntoView({ block: 'center' });
}
