import { summarizeScopes } from '../../core/scopes/summary';
import { listSome } from '../../core/text/clean';
import { Deadline, Failure, isSettled, kindLabel, Outcome, Questions, type ItemProps } from './ImportItem';

const FILES_SHOWN = 12;

/** One of many things that were found. It takes more than one line only if there is something to ask or to report. */
export function ImportLine(props: ItemProps & { isChosen: boolean; onToggle: () => void }) {
  const { item, position, choices, result, isChosen, onToggle } = props;
  const settled = isSettled(result);
  const source = item.files.length > 0 ? listSome(item.files, FILES_SHOWN) : summarizeScopes(item.scopes);
  const title = item.makesToken ? item.name : (item.clientId ?? '');
  return (
    <li class="import-line">
      <div class="line">
        <input
          type="checkbox"
          aria-label={`Import ${title || `item ${position + 1}`}`}
          checked={isChosen}
          disabled={settled}
          onChange={onToggle}
        />
        {item.makesToken && !settled ? (
          <div class="input-box">
            <input
              aria-label="Name"
              name={`name-${position}`}
              defaultValue={item.name}
              placeholder={`Zoho ${choices.region.toUpperCase()}`}
              autocomplete="off"
              disabled={!isChosen}
            />
          </div>
        ) : (
          <strong class="clip">{result?.name ?? title}</strong>
        )}
        <span class="hint">{item.kind === 'refresh-token' ? source : `${kindLabel(item)} · ${source}`}</span>
        <span class="cluster">
          {item.environment !== 'production' && <span class="tag warn">{item.environment}</span>}
          {choices.region && <span class="tag">{choices.region.toUpperCase()}</span>}
          {!settled && item.expiresAt !== null && <Deadline expiresAt={item.expiresAt} />}
          <Outcome result={result} />
        </span>
      </div>
      {!settled && isChosen && <Questions {...props} asksName={false} />}
      {isChosen && <Failure {...props} />}
    </li>
  );
}
