import type { Action } from 'redux';
import { aFunction, checkOptions, milliseconds } from '../actions/checkOptions.js';
import { MONITORED_VALUE_CHANGED } from '../actions/GeneralConstants.js';
import { readStage, type AnyFailedAction } from '../actions/stageActions.js';
import { toJson } from '../data/toJson.js';
import { actionTypes } from '../reducers/actionTypes.js';
import { applyOptions, reducerOptionRules, type ReducerOptions } from '../reducers/applyOptions.js';
import type { InlineReducer } from '../reducers/InlineReducer.js';
import { reduceCycles } from './cycles.js';
import { evict, markStale, reduceEntries } from './entries.js';
import { recordSimpleAction, reduceHistory } from './history.js';
import { isLive, markLive, reviveSlice } from './reviveSlice.js';
import { emptySlice, type GambitState, type Slice } from './slice.js';
import { EVICTED, INVALIDATED, RECOVERED, type SliceAction } from './sliceActions.js';

export interface GambitReducerOptions<Problem = true> extends ReducerOptions {
  /** What `state.gambit.failed[cycleId]` holds after a failure, in place of `true`. */
  errorParser?(action: AnyFailedAction): Problem;
  /** Milliseconds until an unused body is dropped. Five minutes by default; `Infinity` for never. */
  gcTime?: number;
}

/** The reducer behind blockers, cycles and the cache. Mount it as `gambit`. */
export function gambitReducer<Problem = true>(
  options: GambitReducerOptions<Problem> = {},
): InlineReducer<GambitState<Problem>> {
  const { gcTime = 300_000, errorParser } = options;
  if (process.env.NODE_ENV !== 'production') {
    // eslint-disable-next-line prefer-rest-params
    if (arguments[1]?.type) {
      throw new Error('gambitReducer makes the reducer, so call it: `gambit: gambitReducer()`.');
    }
    checkOptions('gambitReducer', options, {
      ...reducerOptionRules(),
      errorParser: aFunction(),
      gcTime: milliseconds(),
    });
  }
  const settings = markLive({
    resetOn: actionTypes(options.resetAction, 'gambitReducer: resetAction'),
    gcTime: gcTime < Infinity ? gcTime : null,
  });
  const empty = emptySlice(settings);

  function reduce(slice: Slice, action: Action): Slice {
    if (settings.resetOn.includes(action.type)) return empty;
    const clock = slice.clock + 1;
    const event = readStage(action);
    if (event) {
      const cycleId = event.action.meta.gambit?.cycleId;
      const next = { ...slice };
      next.clock = clock;
      next.history = reduceHistory(slice.history, event, clock);
      next.entries = reduceEntries(slice.entries, event, clock);
      return cycleId === undefined
        ? next
        : { ...next, ...reduceCycles(slice, event, cycleId, errorParser) };
    }
    const own = action as SliceAction;
    switch (own.type) {
      case INVALIDATED:
        return { ...slice, clock, entries: markStale(slice.entries, own.keys, clock) };
      case EVICTED:
        return { ...slice, entries: evict(slice.entries, own.keys) };
      case RECOVERED:
        return reduce(slice, own.action);
      case MONITORED_VALUE_CHANGED: {
        const values = { props: toJson(own.props), state: toJson(own.state) };
        return { ...slice, monitorValues: { ...slice.monitorValues, [own.id]: values } };
      }
    }
    if (!action.type.endsWith('_DONE')) return slice;
    const constant = action.type.slice(0, -'_DONE'.length);
    return { ...slice, clock, history: recordSimpleAction(slice.history, constant, clock) };
  }

  const reducer = (slice: Slice = empty, action: Action): Slice => {
    // A store's preloaded state is a saved one even if it never went through JSON.
    if (slice !== empty && (!isLive(slice) || action.type.startsWith('@@redux/INIT'))) {
      slice = reviveSlice(slice, settings);
    } else if (slice.settings !== settings) {
      slice = { ...slice, settings };
    }
    return reduce(slice, action);
  };
  // The rest of the slice is private, so the public type shows only `GambitState`.
  return applyOptions(reducer, options, 'gambitReducer') as unknown as InlineReducer<
    GambitState<Problem>
  >;
}
