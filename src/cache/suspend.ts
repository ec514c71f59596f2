import { toThrown, type Caller } from '../actions/Caller.js';
import type { Runtime } from '../actions/runtime.js';
import { startCall } from '../actions/startCall.js';
import { isAborted } from '../http/failure.js';
import type { Query } from './queries.js';

/** React renders again before it gives up on an error, so a failure must outlast that. */
const FAILURE_LIFETIME = 500;

/** React may take a while to show what has loaded, and a short `gcTime` must not drop it first. */
const TIME_TO_MOUNT = 1000;

interface Wait {
  promise: Promise<void>;
  failure?: { error: unknown; thrownAt?: number };
}

const waitsByStore = /* @__PURE__ */ new WeakMap<Runtime, Map<string, Wait>>();

/** What a suspended read throws: a promise of its answer, or the error that it ended with. */
export function suspend(runtime: Runtime, query: Query): unknown {
  const waits = waitsByStore.get(runtime) ?? new Map<string, Wait>();
  waitsByStore.set(runtime, waits);
  const now = Date.now();
  for (const [key, { failure }] of waits) {
    if (now - (failure?.thrownAt ?? now) > FAILURE_LIFETIME) waits.delete(key);
  }
  const known = waits.get(query.key);
  if (known?.failure) {
    known.failure.thrownAt = now;
    return known.failure.error;
  }
  if (known) return known.promise;

  const wait: Wait = {
    // Later, because a dispatch during a render would update other components in the middle of it.
    promise: Promise.resolve()
      .then(async () => {
        const caller = startCall(runtime, { ...query, alwaysShare: true }) as Caller;
        const { response } = await caller.promise;
        if (!caller.succeeded && !isAborted(response)) throw toThrown(query.plan, response);
        runtime.releasedAt.set(query.key, Date.now() + TIME_TO_MOUNT);
        waits.delete(query.key);
      })
      .catch((error: unknown) => {
        wait.failure = { error };
      }),
  };
  waits.set(query.key, wait);
  return wait.promise;
}
