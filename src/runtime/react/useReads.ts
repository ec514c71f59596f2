import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { aBoolean, aFunction, checkOptions, milliseconds } from '../actions/checkOptions.js';
import { readPlanOf } from '../actions/plan.js';
import { requireSlice } from '../cache/findSlice.js';
import type { AnyQueryState } from '../cache/queryState.js';
import { Observer, type Derive, type Snapshot } from '../queries/Observer.js';
import { Queries } from '../queries/queries.js';
import { startRefetchTriggers, type RefetchOptions } from '../queries/refetchTriggers.js';
import { hasData } from '../queries/selectData.js';
import { useRuntime } from './useRuntime.js';

const DEFAULT_STALE_TIME = 30_000;

// While hydrating, requests in flight are the server's or the browser's, and the two would differ.
const atRest = (state: AnyQueryState): AnyQueryState =>
  state.isFetching && state.status !== 'pending' ? { ...state, isFetching: false } : state;

/** The core of the query hooks: renders what `derive` makes of the reads that it asks for. */
export function useReads<View>(
  label: string,
  action: unknown,
  options: RefetchOptions,
  derive: Derive<View>,
): [Snapshot<View>, Observer<View>] {
  const plan = readPlanOf(action, label);
  const { runtime, store, getServerState } = useRuntime(label);
  if (process.env.NODE_ENV !== 'production') {
    requireSlice(store.getState(), label);
    checkQueryOptions(label, options);
  }
  const observer = useMemo(
    () => new Observer<View>((runtime.queries ??= new Queries(runtime, store))),
    [runtime, store],
  );
  const { queries } = observer;

  const snapshot = useSyncExternalStore(
    observer.subscribe,
    () => observer.snapshot(plan, derive, key => queries.read(key)),
    () => {
      // The server did not render a suspended read from a state that lacked it.
      const stateOf = (key: string): AnyQueryState => {
        const saved = queries.read(key, getServerState?.());
        return label === 'useSuspenseQuery' && !hasData(saved) ? queries.read(key) : saved;
      };
      return observer.snapshot(plan, derive, key => atRest(stateOf(key)));
    },
  );
  useEffect(() => {
    observer.shown = snapshot;
  }, [observer, snapshot]);

  const { staleTime, refetchInterval, refetchOnFocus, refetchOnReconnect } = options;
  useEffect(() => {
    const release = observer.watch(snapshot.queries, staleTime ?? DEFAULT_STALE_TIME);
    if (!refetchInterval && !refetchOnFocus && !refetchOnReconnect) return release;
    const triggers = { staleTime, refetchInterval, refetchOnFocus, refetchOnReconnect };
    const stop = startRefetchTriggers(observer.watches, triggers);
    return () => {
      stop();
      release();
    };
  }, [observer, snapshot.queries, staleTime, refetchInterval, refetchOnFocus, refetchOnReconnect]);
  return [snapshot, observer];
}

function checkQueryOptions(label: string, options: RefetchOptions): void {
  const [span, isSpan] = milliseconds();
  checkOptions(label, options, {
    staleTime: milliseconds(),
    select: aFunction(),
    keepPreviousData: aBoolean(),
    refetchInterval: [`${span} or false`, value => value === false || isSpan(value)],
    refetchOnFocus: aBoolean(),
    refetchOnReconnect: aBoolean(),
    ...(label === 'useInfiniteQuery' && { next: aFunction() }),
  });
}
