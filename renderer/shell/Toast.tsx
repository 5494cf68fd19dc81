import { Check, CircleAlert, X } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { toast } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';

const SHOWN_MS = 4000;
const dismiss = () => toast.set(null);
let shownCount = 0;

/** Both live regions are always there, as screen readers only announce changes to one they already know. */
export function Toast() {
  const current = useStore(toast);
  useEffect(() => {
    // A failure stays until it is dismissed or replaced.
    if (!current || current.problem) return undefined;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [current]);

  // A new element each time, so that the same words are announced again.
  const key = current && ++shownCount;
  return (
    <div class="toasts">
      <div role="status">
        {current && !current.problem && (
          <div key={key} class="toast">
            <Check size={16} class="good" aria-hidden="true" />
            <span>{current.text}</span>
          </div>
        )}
      </div>
      <div aria-live="assertive">
        {current?.problem && (
          <div key={key} class="toast" role="alert">
            <CircleAlert size={16} class="bad" aria-hidden="true" />
            <span>
              <strong>{current.text}.</strong> {current.problem.message} {current.problem.next}
            </span>
            <Button icon={X} label="Dismiss" onClick={dismiss} />
          </div>
        )}
      </div>
    </div>
  );
}
