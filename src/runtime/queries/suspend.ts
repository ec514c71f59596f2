import { Caller, toThrown } from '../actions/Caller.js';
import type { Runtime } from '../actions/runtime.js';
import { startCall } from '../actions/startCall.js';
import { isAborted } from '../http/failure.js';
import type { Query } from './queries.js';

/** React renders again before it gives up on an error, so a failure must outlast that. */
const FAILURE_LIFETIME = 500;

/** React may take a while to show what has loaded, and a short `gcTime` must not drop it first. */
const TIME_TO_MOUNT = 1000;

interface Wait {
  promise: Promise<unknown>;
  /** `at` is when it came or was last thrown. */
  failure?: { error: unknown; at: number; resets: number };
}

const waitsByStore = /* @__PURE__ */ new WeakMap<Runtime, Map<string, Wait>>();

/** What a suspended read throws: a promise of its answer, or the error that it ended with. */
export function suspend(runtime: Runtime, query: Query): unknown {
  const waits = waitsByStore.get(runtime) ?? new Map<string, Wait>();
  waitsByStore.set(runtime, waits);
  const now = Date.now();
  for (const [key, { failure }] of waits) {
    if (failure && (now - failure.at > FAILURE_LIFETIME || failure.resets !== runtime.resets)) {
      waits.delete(key);
    }
  }
  const known = waits.get(query.key);
  if (known?.failure) {
    known.failure.at = now;
    return known.failure.error;
  }
  if (known) return known.promise;

  const wait: Wait = {
    promise: load(runtime, query).then(
      () => waits.delete(query.key),
      (error: unknown) => (wait.failure = { error, at: Date.now(), resets: runtime.resets }),
    ),
  };
  waits.set(query.key, wait);
  return wait.promise;
}

async function load(runtime: Runtime, query: Query): Promise<void> {
  // Not at once, because a dispatch during a render would update other components in the middle of it.
  await undefined;
  const caller = startCall(runtime, { ...query, alwaysShare: true }) as Caller;
  const { response } = await caller.promise;
  const { context, details } = caller.flight;
  runtime.releasedAt.set(query.key, Date.now() + TIME_TO_MOUNT);
  if (caller.succeeded) return;
  if (!isAborted(response)) throw toThrown(query.plan, response);
  // The app answered a 401 with a reset, and to try again would only repeat that.
  if (context.unauthorized) throw toThrown(query.plan, context.unauthorized);
  // The next render tries again, and must not abort the 'latest' call that aborted this one.
  for (;;) {
    const [successor] = runtime.flights.get(details.id) ?? [];
    if (!successor) return;
    await Caller.waitingFor(successor).promise;
  }
}
