/** Long names often differ only at the end, so that much always shows. */
const END_LETTERS = 10;
const graphemes = new Intl.Segmenter();

/** A name on one line. If it does not fit, it is shortened in the middle. */
export function LongName({ name }: { name: string }) {
  if (name.length <= 2 * END_LETTERS) return <span class="clip">{name}</span>;
  const letters = Array.from(graphemes.segment(name), ({ segment }) => segment);
  const start = letters.slice(0, -END_LETTERS).join('');
  const end = letters.slice(-END_LETTERS).join('');
  // The style sheet draws the two parts. A screen reader gets the whole name, with no break in a word.
  return (
    <span class="long-name" title={name}>
      <span class="whole">{name}</span>
      <span class="parts" aria-hidden="true" data-start={start} data-end={end} />
    </span>
  );
}
