import { useEffect, useRef, useState } from 'preact/hooks';
import { AppError } from '../../core/errors';
import type { ImportResult } from '../../core/import/types';
import type { ImportPreview } from '../../core/contracts/ipc';
import { plural } from '../../core/text/clean';
import { RegionFinder } from '../add/RegionFinder';
import { call, useTask } from '../api';
import { appState, closeDialog, index, showToken } from '../state';
import { Button } from '../ui/Button';
import { Callout } from '../ui/Callout';
import { Dialog, fieldValue } from '../ui/Dialog';
import { ImportItem, isSettled, type Choices } from './ImportItem';
import { ImportLine } from './ImportLine';

/** More than this get one line each. */
const MOST_CARDS = 3;

function plainTextWarning(format: string, fileName: string | null): string {
  if (format === 'folder') return 'The files named above still hold secrets in plain text.';
  if (fileName) return `${fileName} still holds secrets in plain text.`;
  return 'Your clipboard, and the place you copied from, still hold secrets.';
}

export function ImportReview({ preview: { items, notes, format, fileName } }: { preview: ImportPreview }) {
  const task = useTask();
  const closed = useRef(false);
  const [findingFor, setFindingFor] = useState<number | null>(null);
  const [choices, setChoices] = useState(() =>
    items.map(({ regions, clientId }): Choices => ({
      region: (regions.length === 1 && regions[0]) || '',
      clientId: clientId ?? '',
    })),
  );
  const [results, setResults] = useState(() =>
    items.map(({ savedAs }): ImportResult | undefined =>
      savedAs ? { name: savedAs, outcome: 'duplicate' } : undefined,
    ),
  );
  const [leftOut, setLeftOut] = useState<ReadonlySet<number>>(new Set());
  const isInLines = format === 'folder' || items.length > MOST_CARDS;
  const unsettled = [...items.keys()].filter((position) => !isSettled(results[position]));
  const chosenCount = unsettled.filter((position) => !leftOut.has(position)).length;
  const finished =
    unsettled.length === 0 || (chosenCount === 0 && results.some((result) => result && result.outcome !== 'duplicate'));
  useEffect(
    () => () => {
      closed.current = true;
    },
    [],
  );

  // A client lives in one data center, so one answer serves all of its rows.
  const choose = (position: number, chosen: Choices) =>
    setChoices(
      choices.map((other, at) => {
        if (at === position) return chosen;
        const hasSameClient = items[at]?.clientId && other.clientId === chosen.clientId;
        return hasSameClient ? { ...other, region: chosen.region } : other;
      }),
    );

  function toggle(position: number) {
    const next = new Set(leftOut);
    if (next.has(position)) next.delete(position);
    else next.add(position);
    setLeftOut(next);
  }

  async function importAll(form: HTMLFormElement) {
    if (chosenCount === 0)
      throw new AppError('invalid_input', { message: 'Nothing is chosen.', next: 'Tick at least one line.' });
    const typed = items.map((_item, position) => ({
      name: fieldValue(form, `name-${position}`),
      clientSecret: fieldValue(form, `clientSecret-${position}`),
    }));
    for (const [position, { region, clientId }] of choices.entries()) {
      if (closed.current || leftOut.has(position) || isSettled(results[position])) continue;
      const result = await call('importOne', { position, region: region || undefined, clientId, ...typed[position] });
      setResults((before) => before.with(position, result));
      const added = index.all.find(({ name }) => name === result.name);
      if (added) showToken(added.id);
    }
  }

  const finding = findingFor === null ? undefined : choices[findingFor];
  return (
    <>
      <Dialog
        title="Import"
        size={isInLines ? 'large' : 'medium'}
        task={task}
        interruptible
        onClose={closeDialog}
        submit={finished ? undefined : { label: 'Import', run: (form) => task.run(() => importAll(form)) }}
      >
        <div class="cluster">
          <p class="muted grow">
            {plural(items.length, 'item')} in {fileName ?? 'what you pasted'} ({format})
            {chosenCount < unsettled.length && !finished && `, ${chosenCount} chosen`}
          </p>
          {isInLines && unsettled.length > 1 && !finished && (
            <Button look="link" onClick={() => setLeftOut(new Set(leftOut.size === 0 ? unsettled : []))}>
              {leftOut.size === 0 ? 'Choose none' : 'Choose all'}
            </Button>
          )}
        </div>
        {notes.length > 0 && !finished && (
          <Callout tone="warn" title="Check before importing">
            {notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </Callout>
        )}
        <ul class={isInLines ? undefined : 'stack'} aria-live="polite">
          {items.map((item, position) => {
            const chosen = choices[position];
            if (!chosen) return null;
            const props = {
              item,
              position,
              choices: chosen,
              result: results[position],
              onChange: (changed: Choices) => choose(position, changed),
              onFindRegion: () => setFindingFor(position),
            };
            return isInLines ? (
              <ImportLine
                key={position}
                {...props}
                isChosen={!leftOut.has(position)}
                onToggle={() => toggle(position)}
              />
            ) : (
              <ImportItem key={position} {...props} />
            );
          })}
        </ul>
        {results.some(isSettled) && (
          <Callout tone="info" title={plainTextWarning(format, fileName)}>
            {appState.value.mode === 'real'
              ? 'Delete them there if nothing else needs them.'
              : 'Zoho is simulated here, so keep the originals.'}
          </Callout>
        )}
      </Dialog>
      {finding && findingFor !== null && (
        <RegionFinder
          clientId={finding.clientId}
          onClose={() => setFindingFor(null)}
          onPick={(region) => {
            choose(findingFor, { ...finding, region });
            setFindingFor(null);
          }}
        />
      )}
    </>
  );
}
