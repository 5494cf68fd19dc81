import { Search, X } from 'lucide-preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plural, shorten } from '../../core/text/clean';
import { wordsOf } from './matching';
import { resultId, ResultList, RESULTS_ID } from './ResultList';
import { search } from './search';
import type { Section } from './sections';
import { clearMarks, showResult } from './show-result';

const QUERY_LENGTH = 200;
const QUOTED_LENGTH = 40;
const SHORTCUT = navigator.userAgent.includes('Macintosh') ? '⌘F' : 'Ctrl+F';

function Status({ query, wordCount, resultCount }: { query: string; wordCount: number; resultCount: number }) {
  if (wordCount === 0) return null;
  if (resultCount > 0) return <p class="result-count">{plural(resultCount, 'result')}</p>;
  return (
    <p class="nothing-found">
      <strong>Nothing found for “{shorten(query.trim(), QUOTED_LENGTH)}”</strong>{' '}
      {wordCount > 1 ? 'A section must have every word. Try fewer words.' : 'Check the spelling, or try another word.'}
    </p>
  );
}

export function ManualSearch({ sections }: { sections: Section[] }) {
  const field = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [selectedAt, setSelectedAt] = useState(0);
  const words = useMemo(() => wordsOf(query), [query]);
  const results = useMemo(() => search(sections, words), [sections, words]);
  const hasResults = results.length > 0;

  function changeQuery(text: string) {
    setQuery(text);
    setSelectedAt(0);
    clearMarks();
  }

  function focusField() {
    field.current?.focus();
    field.current?.select();
  }

  function clear() {
    // The list and the Clear button are about to go. A reader in the text keeps their place.
    if (document.activeElement?.closest('search')) focusField();
    changeQuery('');
  }

  function choose(at: number) {
    const result = results[at];
    if (!result) return;
    setSelectedAt(at);
    showResult(result, words);
  }

  function onResultKey(event: KeyboardEvent) {
    if (!hasResults || event.isComposing) return;
    if (event.key === 'ArrowDown') setSelectedAt((at) => (at + 1) % results.length);
    else if (event.key === 'ArrowUp') setSelectedAt((at) => (at + results.length - 1) % results.length);
    else if (event.key === 'Enter') choose(selectedAt);
    else return;
    event.preventDefault();
  }

  function onWindowKey(event: KeyboardEvent) {
    // A held Escape would clear the field and then also close the window.
    if (event.repeat || event.isComposing) return;
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'f') focusField();
    else if (event.key === 'Escape' && query !== '') clear();
    else if (event.key === 'Escape') window.close();
    else return;
    // On macOS the app's menu would otherwise take Cmd+F, and search the tokens.
    event.preventDefault();
  }

  useLayoutEffect(() => {
    window.addEventListener('keydown', onWindowKey);
    return () => window.removeEventListener('keydown', onWindowKey);
  });

  return (
    <>
      <div class="search-field">
        <Search size={15} aria-hidden="true" />
        <input
          ref={field}
          role="combobox"
          aria-label="Search the manual"
          aria-autocomplete="list"
          aria-expanded={hasResults}
          aria-controls={hasResults ? RESULTS_ID : undefined}
          aria-activedescendant={hasResults ? resultId(selectedAt) : undefined}
          placeholder="Search the manual"
          maxLength={QUERY_LENGTH}
          value={query}
          onInput={(event) => changeQuery(event.currentTarget.value)}
          onKeyDown={onResultKey}
        />
        {query === '' ? (
          <kbd>{SHORTCUT}</kbd>
        ) : (
          <button type="button" aria-label="Clear search" onClick={clear}>
            <X size={15} aria-hidden="true" />
          </button>
        )}
      </div>
      <div role="status">
        <Status query={query} wordCount={words.length} resultCount={results.length} />
      </div>
      {hasResults && (
        <ResultList results={results} words={words} selectedAt={selectedAt} onChoose={choose} onKeyDown={onResultKey} />
      )}
    </>
  );
}
