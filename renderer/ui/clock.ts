import { useLayoutEffect } from 'preact/hooks';
import { Store, useStore } from '../store';

const ticks = new Store(0);
let watchers = 0;
let timer: number | undefined;

/** One timer for the whole page, running only while something that changes with time can be seen. */
function adjustTimer(): void {
  const wanted = watchers > 0 && !document.hidden;
  if (wanted) {
    timer ??= window.setInterval(() => ticks.set(ticks.value + 1), 1000);
  } else {
    clearInterval(timer);
    timer = undefined;
  }
}

document.addEventListener('visibilitychange', () => {
  adjustTimer();
  if (!document.hidden) ticks.set(ticks.value + 1);
});

/** The wall clock. The component is drawn again each second until the given time has passed. */
export function useNow(until: number | null): number {
  useStore(ticks);
  const now = Date.now();
  const counting = until !== null && until > now;
  useLayoutEffect(() => {
    if (!counting) return undefined;
    watchers++;
    adjustTimer();
    return () => {
      watchers--;
      adjustTimer();
    };
  }, [counting]);
  return now;
}

const formatter = (options: Intl.DateTimeFormatOptions) => {
  let format: Intl.DateTimeFormat | undefined;
  return (time: number) => {
    format ??= new Intl.DateTimeFormat(undefined, options);
    return format.format(time);
  };
};

export const localTime = formatter({
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
  second: '2-digit',
});
