import { useEffect, useInsertionEffect, useMemo, useSyncExternalStore } from 'react';
import type { Query } from '../actions/plan.js';
import { Observer, type Derive } from '../queries/Observer.js';
import type { ReadInUse } from '../queries/ReadInUse.js';
import { startRefetchTriggers, type RefetchOptions } from '../queries/refetchTriggers.js';
import type { ConnectedToCache } from './useRuntime.js';

/** What a query hook needs of its core. */
export interface Wanted<View> {
  queries: Query[];
  derive: Derive<View>;
  /** Makes the read in use, where a plain one will not do. */
  create?: (() => ReadInUse) | undefined;
  /** The `staleTime` for a read as it is mounted, in place of the option. */
  staleTimeAtMount?: ((query: Query) => number | undefined) | undefined;
  /** While hydrating, a read that `serverState` lacks is taken from the store. */
  fallsBackToStore?: boolean | undefined;
}

export function useObserver<View>({ reads }: ConnectedToCache): Observer<View> {
  return useMemo(() => new Observer<View>(reads), [reads]);
}

/** The core of the query hooks: keeps reads in use, and renders what `derive` makes of them. */
export function useReads<View>(
  { store, getServerState }: ConnectedToCache,
  observer: Observer<View>,
  { staleTime, refetchInterval, refetchOnFocus, refetchOnReconnect }: RefetchOptions,
  wanted: Wanted<View>,
): View {
  const queries = observer.steady(wanted.queries);
  const frameOf = observer.framer(queries, wanted.derive);
  const frame = useSyncExternalStore(
    observer.subscribe,
    () => frameOf(store.getState()),
    () => {
      const state = store.getState();
      return frameOf(getServerState?.() ?? state, wanted.fallsBackToStore ? [state] : []);
    },
  );
  // Ahead of the children's effects, which may call a handler.
  useInsertionEffect(() => {
    observer.shown = frame;
  });

  useEffect(() => {
    const release = observer.use(
      queries,
      wanted.create,
      wanted.staleTimeAtMount ?? (() => staleTime),
    );
    if (!refetchInterval && !refetchOnFocus && !refetchOnReconnect) return release;
    const triggers = { staleTime, refetchInterval, refetchOnFocus, refetchOnReconnect };
    const reads = queries.flatMap(({ key }) => observer.reads.get(key) ?? []);
    const stop = startRefetchTriggers(reads, triggers);
    return () => {
      stop();
      release();
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `wanted` serves only for new queries
  }, [observer, queries, staleTime, refetchInterval, refetchOnFocus, refetchOnReconnect]);
  return frame.view;
}
