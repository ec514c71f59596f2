import type { Dispatch } from 'redux';
import type { Blocker } from '../actions/blockers.js';
import { Caller } from '../actions/Caller.js';
import { interceptCalls } from '../actions/interceptCalls.js';
import { argsOf, type Plan } from '../actions/plan.js';
import type { Runtime } from '../actions/runtime.js';
import { readStage } from '../actions/stageActions.js';
import { callId, startCall, type CallRequest } from '../actions/startCall.js';
import { unbox } from '../cache/box.js';
import { findSlice } from '../cache/findSlice.js';
import { findCall } from '../cache/history.js';
import { isThenable } from '../data/describe.js';
import { isAborted } from '../http/failure.js';

/** Enough for `dispatch(a).unwrap().then(() => dispatch(b))` to make its second call. */
const CHAIN_TICKS = 8;

/** One run of one grab: all that it is waiting for, and the first thing that went wrong. */
export class GrabRun {
  readonly dispatch: Dispatch;
  /** The constants of the actions that it dispatched. */
  readonly constants = new Set<string>();
  waiting = 0;
  failure: { cause: unknown } | undefined;
  /** A reset aborted one of its calls. */
  wasInterrupted = false;
  private readonly callers = new Set<Caller>();
  private isDropped = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly skipsBlockers: boolean,
    private readonly onChange: () => void,
  ) {
    this.dispatch = interceptCalls(runtime.store.dispatch, request => this.call(request));
  }

  run(grab: () => unknown): void {
    try {
      const result = grab();
      if (isThenable(result)) this.waitFor(result);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Leaves its calls, so that a late answer cannot overwrite a newer one in the app's reducers. */
  drop(): void {
    this.isDropped = true;
    for (const caller of this.callers) {
      if (isSafeToAbort(caller.flight.request.plan)) caller.promise.abort();
    }
  }

  private call(request: CallRequest): unknown {
    const { plan, args, blocker } = request;
    this.constants.add(plan.constant);
    const history = blocker && findSlice(this.runtime.store.getState())?.history;
    const id = history && callId(plan, argsOf(plan, args));
    const record = id === undefined ? undefined : history && findCall(history, id);
    // A first try that was aborted, or saved in flight, brought nothing, so it does not count.
    const wasAbandoned =
      record && !record.failure && !record.succeededOrder && !this.runtime.flights.has(record.key);
    const asked: Blocker | undefined = wasAbandoned
      ? (_, lastSucceeded, calls) => !!blocker?.(undefined, lastSucceeded, calls)
      : blocker;

    const caller = startCall(this.runtime, {
      ...request,
      blocker: this.skipsBlockers ? undefined : asked,
    });
    if (caller) this.follow(caller);
    else if (record?.failure) {
      this.fail(unbox(record.failure) ?? new Error(`The last try of ${plan.constant} failed.`));
    }
    return caller?.promise ?? false;
  }

  private follow(caller: Caller): void {
    const { runtime } = this;
    const { resets } = runtime;
    const { flight } = caller;
    this.callers.add(caller);
    if (this.isDropped) this.drop();
    caller.onEnd(({ response }) => {
      this.callers.delete(caller);
      if (caller.succeeded || this.isDropped) return;
      if (!isAborted(response)) return this.fail(response);
      // The app answered a 401 with a reset, and to try again would only repeat that.
      if (flight.context.unauthorized) return this.fail(flight.context.unauthorized);
      if (runtime.resets !== resets) this.wasInterrupted = true;
      const [successor] = runtime.flights.get(flight.details.id) ?? [];
      if (successor) this.follow(Caller.waitingFor(successor));
    });
    this.waitFor(caller.promise);
  }

  private waitFor(promise: PromiseLike<unknown>): void {
    this.waiting++;
    void (async () => {
      try {
        const event = readStage(Object(await promise));
        if (event?.stage === 'FAILED') this.fail(event.action.response);
      } catch (error) {
        this.fail(error);
      }
      for (let tick = 0; tick < CHAIN_TICKS; tick++) await undefined;
      this.waiting--;
      if (!this.isDropped) this.onChange();
    })();
  }

  private fail(cause: unknown): void {
    if (isAborted(cause) || isAborted((cause as { response?: unknown } | undefined)?.response))
      return;
    this.failure ??= { cause };
  }
}

// A hand-written method is a write unless it says otherwise, but in a grab it is there to load.
const isSafeToAbort = ({ isRead, source, options }: Plan): boolean =>
  isRead || (!source.endpoint && options.kind !== 'write');
