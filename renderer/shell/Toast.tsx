import { Check, CircleAlert, TriangleAlert, X } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { selected, toast } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';

const SHOWN_MS = 4000;
const dismiss = () => toast.set(null);
let shownCount = 0;

/** Both live regions are always there, as screen readers only announce changes to one they already know. */
export function Toast() {
  const current = useStore(toast);
  // The detail pane already spells out its token's own problem.
  const explained = current?.problem !== undefined && current.problem.code === selected.value?.problem?.code;
  useEffect(() => {
    // A failure that is told only here stays until the user moves on.
    if (!current || current.isCaution || (current.problem && !explained)) return undefined;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [current]);

  // A new element each time, so that the same words are announced again.
  if (current) shownCount += 1;
  const key = shownCount;
  return (
    <div class="toasts">
      <div role="status">
        {current && !current.problem && (
          <div key={key} class="toast">
            {current.isCaution ? (
              <TriangleAlert size={16} class="warn" aria-hidden="true" />
            ) : (
              <Check size={16} class="good" aria-hidden="true" />
            )}
            <span>{current.text}</span>
            {current.isCaution && <Button icon={X} label="Dismiss" onClick={dismiss} />}
          </div>
        )}
      </div>
      <div aria-live="assertive">
        {current?.problem && (
          <div key={key} class="toast" role="alert">
            <CircleAlert size={16} class="bad" aria-hidden="true" />
            <span>
              <strong>{current.text}.</strong>{' '}
              {explained
                ? 'The reason is at the top of the page.'
                : `${current.problem.message} ${current.problem.next}`}
            </span>
            <Button icon={X} label="Dismiss" onClick={dismiss} />
          </div>
        )}
      </div>
    </div>
  );
}
