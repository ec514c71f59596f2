import { findSlice } from '../cache/findSlice.js';
import { findCall } from '../cache/history.js';
import { matchAfterSuccess, outdate } from '../cache/invalidate.js';
import { collectLayers } from '../cache/optimistic.js';
import { routeOf } from '../cache/routes.js';
import type { Route } from '../cache/slice.js';
import { RECOVERED } from '../cache/sliceActions.js';
import { hideOpaque, hideOwnOpaque } from '../data/hideOpaque.js';
import type { CallContext } from '../http/connection.js';
import { abortedFailure } from '../http/failure.js';
import type { Outcome } from '../http/outcome.js';
import type { Retry } from '../http/retry.js';
import type { Args } from '../types/args.js';
import type { Caller } from './Caller.js';
import { cacheKey, type Plan, type Target } from './plan.js';
import type { Runtime } from './runtime.js';
import type { Bookkeeping, Stage, StageAction } from './stageActions.js';
import type { CallRequest } from './startCall.js';

interface Details {
  target: Target;
  args: unknown;
  /** The arguments' key, where the call can be joined. */
  json: string | undefined;
  id: string;
  cycleId: string | undefined;
}

/** One request, from its STARTING to its single DONE or FAILED, and those who wait for it. */
export class Flight {
  callers: Caller[] = [];
  /** What the app's reducers, subscribers and options threw. The first rejects each caller. */
  readonly bugs: unknown[] = [];
  readonly requestId: string;
  readonly context: CallContext;
  /** A write has succeeded since this read began, so it is not for joining. */
  isOutdated = false;
  endedAt: number | undefined;
  /** While STARTING is being dispatched, the state before it. */
  private stateBefore: unknown;
  private shownArgs: unknown;
  private readonly controller = new AbortController();
  private readonly notes: Bookkeeping = {};
  private readonly route: Route | undefined;

  constructor(
    readonly runtime: Runtime,
    readonly request: CallRequest,
    readonly details: Details,
  ) {
    const { plan, insideRefresh } = request;
    const { endpoint } = plan.source;
    this.requestId = runtime.nextRequestId();
    this.route = endpoint && routeOf(endpoint, details.args as Args);
    this.context = {
      signal: this.controller.signal,
      timeout: plan.options.timeout,
      retry: plan.options.retry as Retry,
      store: runtime.refreshStore,
      insideRefresh,
    };
  }

  isSameCall(plan: Plan, json: string | undefined): boolean {
    const own = this.request.plan;
    return (
      !this.isOutdated &&
      // It may come to wait for `refreshAuth`, which may be the one that is asking.
      !this.context.refreshes?.isRunning &&
      this.details.json === json &&
      own.constant === plan.constant &&
      own.cacheName === plan.cacheName
    );
  }

  takeOff(caller: Caller): Caller {
    const { runtime, notes, route } = this;
    const { plan } = this.request;
    const { id, args, json, cycleId } = this.details;
    runtime.flights.set(id, runtime.flights.get(id)?.concat(this) ?? [this]);
    if (plan.isRead) {
      notes.key = cacheKey(plan, args, json);
      if (route) notes.route = route;
      runtime.reads.set(this, { key: notes.key, route });
    }
    if (cycleId !== undefined) notes.cycleId = cycleId;
    if (plan.options.optimistic) this.guard(() => (notes.layers = collectLayers(plan, args)));

    this.stateBefore = runtime.store.getState();
    this.guard(() => runtime.store.dispatch(this.action('STARTING')));
    this.stateBefore = undefined;
    const { starting } = caller.start();
    if (starting) void starting.then(() => this.send());
    else this.send();
    return caller;
  }

  abort(reason?: 'reset'): void {
    if (this.endedAt !== undefined) return;
    // A later middleware has put the reset ahead of this STARTING, so the call comes after it.
    if (reason && !this.hasReachedReducers()) return;
    this.land({ ok: false, failure: abortedFailure() }, reason !== 'reset');
    this.controller.abort();
  }

  /** This call's action for a stage. */
  action(stage: Stage, own?: object, more?: object): StageAction {
    const { args, id } = this.details;
    const type = `${this.request.plan.constant}_${stage}`;
    const shown = (this.shownArgs ??= hideOpaque(args));
    const { requestId, notes: gambit } = this;
    const meta = Object.assign({ args: shown, id, requestId, at: Date.now(), gambit }, more);
    const spread = typeof args === 'object' && !Array.isArray(args) ? args : undefined;
    // The first spread brings the properties that the second has hidden.
    const action = { type, ...spread, ...(spread && shown !== args && (shown as object)) };
    return hideOwnOpaque(Object.assign(action, own, { type, meta: hideOwnOpaque(meta) }));
  }

  private hasReachedReducers(): boolean {
    const [before, now] = [this.stateBefore, this.runtime.store.getState()].map(state => {
      const history = findSlice(state)?.history;
      return history && findCall(history, this.details.id)?.calledOrder;
    });
    return !this.stateBefore || before !== now;
  }

  private send(): void {
    if (this.endedAt !== undefined) return;
    const { source } = this.request.plan;
    // A hand-written method is given undefined where it was dispatched with nothing.
    const args = source.endpoint ? this.details.args : (source.fixedArgs ?? this.request.args);
    this.details.target.send(args, this.context).then(
      outcome => this.land(outcome, true),
      (bug: unknown) => {
        // Only the app's own code, such as `retry.when`, makes a sender reject.
        this.bugs.push(bug);
        this.land({ ok: false, failure: { status: 'NETWORK', message: String(bug) } }, true);
      },
    );
  }

  private land(outcome: Outcome, runsHooks: boolean): void {
    if (this.endedAt !== undefined) return;
    this.endedAt = Date.now();
    const { store, flights, reads } = this.runtime;
    const { id } = this.details;
    const others = flights.get(id)?.filter(flight => flight !== this);
    if (others?.length) flights.set(id, others);
    else flights.delete(id);
    reads.delete(this);

    const action = outcome.ok ? this.doneAction(outcome) : this.failedAction(outcome.failure);
    const before = findSlice(store.getState());
    if (
      !this.guard(() => store.dispatch(action)) &&
      before &&
      before === findSlice(store.getState())
    ) {
      this.guard(() => store.dispatch({ type: RECOVERED, action }));
    }
    for (const caller of this.callers) caller.finish(action, outcome.ok, runsHooks);
  }

  private doneAction({ body, status, headers }: Outcome & { ok: true }): StageAction {
    const { notes, route } = this;
    const { plan } = this.request;
    let gambit = notes;
    this.guard(() => {
      const patched = notes.layers?.map(layer => layer.key) ?? [];
      const matches = matchAfterSuccess(plan, { args: this.details.args, body, route, patched });
      if (matches) gambit = { ...notes, stale: outdate(this.runtime, matches) };
    });
    // A body off the wire has nothing opaque inside it.
    const own = { body: status ? body : hideOpaque(body) };
    return this.action('DONE', own, { status, headers, gambit });
  }

  private failedAction(failure: unknown): StageAction {
    // A hand-written method's HttpError has its status one level down.
    const answer = Object(failure) as { status?: unknown; response?: { status?: unknown } };
    if ((answer.response?.status ?? answer.status) === 401) this.context.unauthorized = failure;
    return this.action('FAILED', { response: hideOpaque(failure) });
  }

  /** Runs the app's code, keeping what it throws. Returns whether it got through. */
  private guard(run: () => unknown): boolean {
    try {
      run();
      return true;
    } catch (bug) {
      this.bugs.push(bug);
      return false;
    }
  }
}
