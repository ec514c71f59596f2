import { shareEqual } from '../data/shareEqual.js';
import type { AnyQueryState } from './queryState.js';

export const hasData = (state: AnyQueryState): boolean =>
  state.status === 'success' || state.data !== undefined;

/** The state with `select` applied to its data, keeping the parts that equal the last result's. */
export const selectData = <State extends AnyQueryState>(
  state: State,
  select: ((data: never) => unknown) | undefined,
  last: AnyQueryState | undefined,
): State =>
  select && hasData(state)
    ? { ...state, data: shareEqual(last?.data, select(state.data as never)) }
    : state;
