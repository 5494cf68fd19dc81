// Picks the sections that have all of a query's words, and puts the best first.
import { findWord, findWords, type SearchableText } from './matching';

export interface SectionText {
  heading: SearchableText;
  /** Its paragraphs, list items, table rows and code blocks. */
  passages: SearchableText[];
}

export interface Result<Section> {
  section: Section;
  /** The index of the passage that matches best. */
  passageAt: number;
  excerpt: string;
}

const EXCERPT_LENGTH = 110;
const LENGTH_BEFORE_MATCH = 24;

const countWordsIn = (text: SearchableText, words: string[]) =>
  words.filter((word) => findWord(text, word).length > 0).length;

/** More of the words is better. Having them side by side, as they were typed, breaks a tie. */
function scorePassage(passage: SearchableText, words: string[]): number {
  const count = countWordsIn(passage, words);
  const hasPhrase = findWord(passage, words.join(' ')).length > 0;
  return hasPhrase ? count + 1 : count;
}

/** Each number counts only when those before it are equal. */
function rank({ heading, passages }: SectionText, words: string[], passageScore: number): number[] {
  const matchedLength = findWords(heading, words).reduce((sum, { start, end }) => sum + end - start, 0);
  const wordsInHeading = countWordsIn(heading, words);
  const shareOfHeading = wordsInHeading === words.length ? matchedLength / heading.original.length : 0;
  const matchCount = passages.flatMap((passage) => words.flatMap((word) => findWord(passage, word))).length;
  return [wordsInHeading, shareOfHeading, passageScore, matchCount];
}

const compareRanks = (a: number[], b: number[]) => a.map((value, at) => (b[at] ?? 0) - value).find(Boolean) ?? 0;

/** Whole words, from a little before the phrase, or else before the first match. */
function excerptOf(passage: SearchableText, words: string[]): string {
  const text = passage.original;
  const match = findWord(passage, words.join(' '))[0] ?? findWords(passage, words)[0];
  const matchAt = match?.start ?? 0;
  const start = matchAt > LENGTH_BEFORE_MATCH ? text.lastIndexOf(' ', matchAt - LENGTH_BEFORE_MATCH) + 1 : 0;
  const spaceAt = text.indexOf(' ', Math.max(start + EXCERPT_LENGTH, matchAt));
  const end = spaceAt < 0 ? text.length : spaceAt;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

export function search<Section extends SectionText>(sections: Section[], words: string[]): Result<Section>[] {
  if (words.length === 0) return [];
  const hasWord = ({ heading, passages }: Section, word: string) =>
    [heading, ...passages].some((text) => findWord(text, word).length > 0);
  return sections
    .filter((section) => words.every((word) => hasWord(section, word)))
    .map((section) => {
      const scores = section.passages.map((passage) => scorePassage(passage, words));
      const bestScore = Math.max(0, ...scores);
      const passageAt = scores.indexOf(bestScore);
      const passage = section.passages[passageAt];
      const result = { section, passageAt, excerpt: passage ? excerptOf(passage, words) : '' };
      return { result, rank: rank(section, words, bestScore) };
    })
    .sort((a, b) => compareRanks(a.rank, b.rank))
    .map(({ result }) => result);
}
