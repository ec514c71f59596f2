import { useEffect, useRef } from 'react';

/** Calls back when this spot is about to scroll into view. */
export function WhenNear({ onNear }: { onNear: () => void }) {
  const spot = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver(
      entries => entries.some(entry => entry.isIntersecting) && onNear(),
      { rootMargin: '100px' },
    );
    if (spot.current) observer.observe(spot.current);
    return () => observer.disconnect();
  }, [onNear]);
  return <div ref={spot} />;
}
