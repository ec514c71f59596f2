import { startTimer, type Timer } from '../cache/timer.js';
import type { ReadInUse } from './ReadInUse.js';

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
  reads: ReadInUse[],
  { staleTime = 0, refetchInterval, refetchOnFocus, refetchOnReconnect }: RefetchOptions,
): () => void {
  let timer: Timer | undefined;
  const pollsSeen = reads.map(read => read.polls);
  const poll = (interval: number): void => {
    timer = startTimer(() => {
      poll(interval);
      if (!isVisible()) return;
      // Several components that poll one read do not multiply its requests.
      reads.forEach((read, index) => {
        if (read.polls === pollsSeen[index]) {
          read.polls++;
          void read.fetch();
        }
        pollsSeen[index] = read.polls;
      });
    }, interval);
  };
  if (refetchInterval) poll(refetchInterval);

  const refetch = (event: Event): void => {
    if (event.type !== 'online' && !isVisible()) return;
    for (const read of reads) read.fetchUnlessFresh(staleTime);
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
