import { useLayoutEffect, useRef } from 'preact/hooks';
import { findWords, searchable } from './matching';
import type { Result } from './search';
import type { Section } from './sections';

export const RESULTS_ID = 'search-results';
export const resultId = (at: number) => `search-result-${at}`;

function Marked({ text, words }: { text: string; words: string[] }) {
  const matches = findWords(searchable(text), words);
  return (
    <>
      {matches.map(({ start, end }, at) => (
        <>
          {text.slice(matches[at - 1]?.end ?? 0, start)}
          <mark>{text.slice(start, end)}</mark>
        </>
      ))}
      {text.slice(matches.at(-1)?.end ?? 0)}
    </>
  );
}

interface Props {
  results: Result<Section>[];
  words: string[];
  selectedAt: number;
  onChoose: (at: number) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

export function ResultList({ results, words, selectedAt, onChoose, onKeyDown }: Props) {
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => {
    list.current?.children[selectedAt]?.scrollIntoView({ block: 'nearest' });
  }, [results, selectedAt]);

  return (
    <ul
      id={RESULTS_ID}
      ref={list}
      role="listbox"
      aria-label="Results"
      aria-activedescendant={resultId(selectedAt)}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {results.map(({ section, excerpt }, at) => (
        <li
          key={section.headingElement.id}
          id={resultId(at)}
          role="option"
          aria-selected={at === selectedAt}
          onClick={() => onChoose(at)}
        >
          {section.pageName !== section.heading.original && <div class="result-page">{section.pageName}</div>}
          <div class="result-heading">
            <Marked text={section.heading.original} words={words} />
          </div>
          <div class="result-excerpt">
            <Marked text={excerpt} words={words} />
          </div>
        </li>
      ))}
    </ul>
  );
}
