import { clone } from '../data/clone.js';
import { shareEqual } from '../data/shareEqual.js';
import { unbox } from './box.js';
import type { Entry } from './slice.js';

/** One read as the cache has it. `status` narrows `data` and `error`. */
export type QueryState<Data, Failure> =
  | { status: 'idle'; data: undefined; error: undefined; isFetching: boolean }
  | { status: 'pending'; data: undefined; error: undefined; isFetching: boolean }
  | { status: 'success'; data: Data; error: undefined; isFetching: boolean }
  // `data` is what an earlier try brought, if any did.
  | { status: 'error'; data: Data | undefined; error: Failure; isFetching: boolean };

export type AnyQueryState = QueryState<unknown, unknown>;

export const queryState = (
  status: AnyQueryState['status'],
  isFetching: boolean,
  data?: unknown,
  error?: unknown,
): AnyQueryState => ({ status, data, error, isFetching }) as AnyQueryState;

export const IDLE: AnyQueryState = /* @__PURE__ */ queryState('idle', false);
export const PENDING: AnyQueryState = /* @__PURE__ */ queryState('pending', true);

// Remembered, so that a selector gives the same object until the entry changes.
const states = /* @__PURE__ */ new WeakMap<Entry, AnyQueryState>();
const lastLayered = /* @__PURE__ */ new WeakMap<object, unknown>();

export function stateOf(entry: Entry | undefined): AnyQueryState {
  if (!entry) return IDLE;
  const { result, failure, requests } = entry;
  const isFetching = requests.length > 0;
  if (!result && !failure) return isFetching ? PENDING : IDLE;
  let state = states.get(entry);
  if (!state) {
    const data = result && applyLayers(unbox(result.body), entry);
    state = queryState(failure ? 'error' : 'success', isFetching, data, unbox(failure?.response));
    states.set(entry, state);
  }
  return state;
}

function applyLayers(body: unknown, { layers = [] }: Entry): unknown {
  for (const { update } of layers) {
    try {
      // On a copy, so that a function which mutates, or throws halfway, cannot harm the cache.
      const layered = shareEqual(body, unbox(update)?.(clone(body)) ?? body);
      body = shareEqual(lastLayered.get(update), layered);
      lastLayered.set(update, body);
    } catch (error) {
      console.error(error);
    }
  }
  return body;
}

export const isStale = (entry: Entry | undefined, staleTime: number): boolean =>
  !entry?.result ||
  !!entry.failure ||
  entry.result.order < (entry.staleOrder ?? 0) ||
  Date.now() - entry.result.at >= staleTime;
