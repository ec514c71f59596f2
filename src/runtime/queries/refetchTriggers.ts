import { startTimer, type Timer } from '../cache/timer.js';
import type { Watch } from './Watch.js';

export interface RefetchOptions {
  /** Milliseconds for which data counts as fresh, so that mounting fetches nothing. 30 s by default. */
  staleTime?: number | undefined;
  /** Fetches again at this interval in milliseconds, while the page is visible. */
  refetchInterval?: number | false | undefined;
  /** Fetches again when the page regains focus, unless a `staleTime` that you set has not run out. */
  refetchOnFocus?: boolean | undefined;
  /** The same, when the browser is back online. */
  refetchOnReconnect?: boolean | undefined;
}

const isVisible = (): boolean => {
  const page = globalThis.document as Document | undefined;
  return page?.visibilityState !== 'hidden' && !page?.hidden;
};

/** Fetches these reads again on a timer, on focus and on reconnect, until the result is called. */
export function startRefetchTriggers(
  watches: () => Watch[],
  { staleTime = 0, refetchInterval, refetchOnFocus, refetchOnReconnect }: RefetchOptions,
): () => void {
  let timer: Timer | undefined;
  const poll = (interval: number): void => {
    timer = startTimer(() => {
      poll(interval);
      if (!isVisible()) return;
      // Several components that poll one read do not multiply its requests.
      const due = watches().filter(watch => Date.now() - watch.fetchedAt >= interval * 0.9);
      for (const watch of due) void watch.fetch();
    }, interval);
  };
  if (refetchInterval) poll(refetchInterval);

  const refetch = (event: Event): void => {
    if (event.type !== 'online' && !isVisible()) return;
    for (const watch of watches()) watch.fetchIfStale(staleTime);
  };
  // React Native has a window but none of these events.
  const listen = (method: 'addEventListener' | 'removeEventListener'): void => {
    const { window, document } = globalThis as Partial<typeof globalThis>;
    if (refetchOnReconnect) window?.[method]?.('online', refetch);
    if (!refetchOnFocus) return;
    window?.[method]?.('focus', refetch);
    document?.[method]('visibilitychange', refetch);
  };
  listen('addEventListener');
  return () => {
    clearTimeout(timer);
    listen('removeEventListener');
  };
}
