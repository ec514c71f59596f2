import { missingReducer } from '../../actions/cachePlugin.js';
import { originOf } from './origin.js';
import { reviveSlice } from './reviveSlice.js';
import type { Slice } from './slice.js';

const revived = /* @__PURE__ */ new WeakMap<object, Slice>();

/**
 * The slice in a root state, if it is mounted. A saved one that the reducer has not seen yet (a
 * Provider's `serverState`, or one just put in by a persistence library) is checked first.
 */
export function findSlice(state: unknown): Slice | undefined {
  const slice = (state as { gambit?: Slice } | undefined)?.gambit;
  if (slice === undefined || originOf(slice)) return slice;
  const saved = Object(slice) as object;
  if (!revived.has(saved)) revived.set(saved, reviveSlice(saved, { resetOn: [], gcTime: null }));
  return revived.get(saved);
}

export const requireSlice = (state: unknown, neededBy: string): Slice =>
  findSlice(state) ?? missingReducer(neededBy);
