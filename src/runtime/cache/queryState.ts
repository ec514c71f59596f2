import { memoize } from '../data/memoize.js';
import type { QueryState } from '../types/cacheState.js';
import { unbox } from './slice/box.js';
import { layeredBody } from './slice/layers.js';
import type { Entry } from './slice/slice.js';

export type AnyQueryState = QueryState<unknown, unknown>;

export const queryState = (
  status: AnyQueryState['status'],
  isFetching: boolean,
  data?: unknown,
  error?: unknown,
): AnyQueryState => ({ status, data, error, isFetching }) as AnyQueryState;

export const IDLE: AnyQueryState = /* @__PURE__ */ queryState('idle', false);
export const PENDING: AnyQueryState = /* @__PURE__ */ queryState('pending', true);

/** The order of the last request that was answered, one way or the other, or 0. */
export const answeredOrder = (entry: Entry | undefined): number =>
  Math.max(entry?.result?.order ?? 0, entry?.failure?.order ?? 0);

// A request that a later one has overtaken may hang for ever, and can change nothing.
const isFetching = (entry: Entry): boolean =>
  entry.requests.some(request => request[1] >= answeredOrder(entry));

// Remembered, so that a selector gives the same object until the entry changes.
const answeredState = /* @__PURE__ */ memoize((entry: Entry) => {
  const { result, failure } = entry;
  const data = result && layeredBody(entry, result);
  return queryState(
    failure ? 'error' : 'success',
    isFetching(entry),
    data,
    unbox(failure?.response),
  );
});

export function stateOf(entry: Entry | undefined): AnyQueryState {
  if (entry?.result || entry?.failure) return answeredState(entry);
  return entry && isFetching(entry) ? PENDING : IDLE;
}
