import type { AnyQueryState } from '../cache/queryState.js';
import { shareEqual } from '../data/shareEqual.js';

export const hasData = (state: AnyQueryState): boolean =>
  state.status === 'success' || state.data !== undefined;

export type Select = (data: never) => unknown;

const results = /* @__PURE__ */ new WeakMap<Select, WeakMap<object, unknown>>();

/** A `select` that keeps its identity runs once for each body. */
function selected(select: Select, body: unknown, last: unknown): unknown {
  const known = results.get(select) ?? new WeakMap<object, unknown>();
  const key = Object(body) as object;
  if (!known.has(key)) results.set(select, known.set(key, shareEqual(last, select(body as never))));
  return known.get(key);
}

/** The state with `select` applied to its data, keeping the parts that equal the last result's. */
export const selectData = <State extends AnyQueryState>(
  state: State,
  select: Select | undefined,
  last: AnyQueryState | undefined,
): State =>
  select && hasData(state) ? { ...state, data: selected(select, state.data, last?.data) } : state;
