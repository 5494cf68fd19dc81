import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** For the card that stays in view. The tabs need its height, and it names the token once the heading has scrolled away. */
export function usePinning() {
  const card = useRef<HTMLDivElement>(null);
  const [isHeadingHidden, setHeadingHidden] = useState(false);
  useLayoutEffect(() => {
    const element = card.current;
    const pane = card.current?.closest('main');
    const heading = pane?.querySelector('h1');
    if (!element || !pane || !heading) return undefined;
    // One pixel less, since the height may be a fraction.
    const publishHeight = () => pane.style.setProperty('--pinned', `${element.offsetHeight - 1}px`);
    const sizes = new ResizeObserver(publishHeight);
    const sights = new IntersectionObserver((seen) => setHeadingHidden(!seen.at(-1)?.isIntersecting));
    publishHeight();
    sizes.observe(element);
    sights.observe(heading);
    return () => [sizes, sights].forEach((observer) => observer.disconnect());
  }, []);
  return { card, isHeadingHidden };
}
