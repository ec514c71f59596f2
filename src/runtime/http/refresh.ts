import type { Store } from '../types/store.js';
import type { ClientOptions, RefreshContext } from './clientOptions.js';

/** One store's runs of `refreshAuth`. */
export interface Refreshes {
  /** The latest run, which says whether to replay. */
  latest?: Promise<boolean>;
  isRunning?: boolean;
  /** How many have finished. */
  finished: number;
  /** `refreshAuth` is on the stack, so any call that starts now is its own. */
  isCalling?: boolean;
}

/** How long a call waits for a refresh that may be waiting for that very call. */
const PATIENCE = 3000;

/**
 * Whether to replay a request that got a 401. `finishedBefore` is `finished` as the request left,
 * and `beganIn` the refresh that was running as its call began.
 */
export function refresh(
  refreshes: Refreshes,
  refreshAuth: NonNullable<ClientOptions['refreshAuth']>,
  store: Store,
  finishedBefore: number,
  beganIn: unknown,
): Promise<boolean> {
  if (!refreshes.isRunning && refreshes.finished === finishedBefore) {
    refreshes.isRunning = refreshes.isCalling = true;
    refreshes.latest = (async () => refreshAuth(store as RefreshContext))()
      .catch(() => false)
      .finally(() => {
        refreshes.isRunning = false;
        refreshes.finished++;
      });
    refreshes.isCalling = false;
  }
  const latest = refreshes.latest as Promise<boolean>;
  if (beganIn !== latest) return latest;
  // Nothing tells a call that `refreshAuth` made after an await from one that the app made meanwhile.
  return new Promise(resolve => {
    const timer = setTimeout(resolve, PATIENCE, false);
    void latest.then(replays => {
      clearTimeout(timer);
      resolve(replays);
    });
  });
}
