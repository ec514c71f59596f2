import type { Runtime } from '../actions/runtime.js';
import { findSlice } from './findSlice.js';
import type { Slice } from './slice.js';
import { EVICTED } from './sliceActions.js';
import { startTimer } from './timer.js';
import { forEach, isEmpty } from './trie.js';

/** A sweep reads every entry, so there are at most this many in one `gcTime`. */
const SWEEPS_PER_GC_TIME = 50;

/** Plans the next sweep for unused entries, unless one is planned or there is nothing to drop. */
export function scheduleSweep(runtime: Runtime, slice: Slice | undefined, delay?: number): void {
  const gcTime = slice?.settings.gcTime;
  if (runtime.isSweepPlanned || gcTime == null || isEmpty(slice?.entries ?? [])) return;
  runtime.isSweepPlanned = true;
  sweepLater(new WeakRef(runtime), delay ?? gcTime);
}

// Apart from its caller so that the timer holds only the weak reference, and not the store.
function sweepLater(weakRuntime: WeakRef<Runtime>, delay: number): void {
  startTimer(() => {
    const runtime = weakRuntime.deref();
    if (runtime) sweep(runtime);
  }, delay);
}

function sweep(runtime: Runtime): void {
  const { store, releasedAt, queries } = runtime;
  const slice = findSlice(store.getState());
  const gcTime = slice?.settings.gcTime ?? Infinity;
  const now = Date.now();
  const keys: string[] = [];
  let soonest = Infinity;
  forEach(slice?.entries ?? [], ({ key, requests, layers, usedAt = 0 }) => {
    // Whatever ends one of these uses plans another sweep.
    if (requests.length || layers?.some(layer => !layer.doneOrder) || queries?.get(key)) return;
    const left = Math.max(usedAt, releasedAt.get(key) ?? 0) + gcTime - now;
    if (left > 0) soonest = Math.min(soonest, left);
    else keys.push(key);
  });
  for (const [key, at] of releasedAt) if (at + gcTime <= now) releasedAt.delete(key);
  try {
    if (keys.length) store.dispatch({ type: EVICTED, keys });
  } finally {
    runtime.isSweepPlanned = false;
    if (soonest < Infinity) {
      scheduleSweep(runtime, slice, Math.max(soonest, gcTime / SWEEPS_PER_GC_TIME));
    }
  }
}
