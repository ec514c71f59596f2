import type { Caller, CallPromise } from '../actions/Caller.js';
import { argsOf } from '../actions/plan.js';
import { startCall } from '../actions/startCall.js';
import { IDLE, isStale, type AnyQueryState } from '../cache/queryState.js';
import { routeOf } from '../cache/routes.js';
import type { Route } from '../cache/slice.js';
import { isAborted } from '../http/failure.js';
import type { Args } from '../types/args.js';
import type { Queries, Query } from './queries.js';

/** A reset this soon after a 401 is taken to be the app's answer to it. */
const REACTION_TIME = 1000;

/** One read in use, which makes its calls on behalf of all who use it. */
export class Watch {
  readonly key: string;
  readonly route: Route | undefined;
  /** Each with its own query, since two actions on one operation share a key. */
  readonly listeners = new Map<() => void, Query>();
  /** What to show where the cache has nothing and no fetch is coming. */
  standstill: AnyQueryState | undefined;
  /** The type of the last reset, until a call has succeeded since. */
  resetBy: string | undefined;
  fetchedAt = 0;
  private caller: Caller | undefined;
  private refusal: { failure: unknown; at: number } | undefined;

  constructor(
    private readonly queries: Queries,
    query: Query,
  ) {
    const { key, plan, args } = query;
    const { endpoint } = plan.source;
    this.key = key;
    this.route = endpoint && routeOf(endpoint, argsOf(plan, args) as Args);
  }

  fetchIfStale(staleTime: number, query?: Query): void {
    if (isStale(this.queries.entry(this.key), staleTime)) void this.fetch(query);
  }

  /** Starts a call, unless one that is still good is in flight. */
  fetch(query = this.listeners.values().next().value): CallPromise | undefined {
    if (!query) return undefined;
    const held = this.caller;
    if (held && held.succeeded === undefined && !held.flight.isOutdated) return held.promise;
    this.abort();
    this.fetchedAt = Date.now();
    this.standStill(undefined);
    const request = { ...query, alwaysShare: true };
    const caller = (this.caller = startCall(this.queries.runtime, request) as Caller);
    caller.onEnd(({ response }) => {
      if (this.caller !== caller) return;
      const failure = caller.flight.context.unauthorized;
      this.letGo();
      if (caller.succeeded) this.resetBy = undefined;
      else if (failure) this.refusal = { failure, at: Date.now() };
      if (!isAborted(response)) return;
      // Another dispatch has taken over. To start again could have two 'latest' calls fight.
      if (this.queries.entry(this.key)?.requests.length) void this.fetch();
      else this.standStill(IDLE);
    });
    return caller.promise;
  }

  /** The 401 that a fetch has just had, if it followed a reset of this type. */
  refusalAfter(type: string): unknown {
    const { caller, refusal } = this;
    if (this.resetBy !== type) return undefined;
    if (caller && !caller.succeeded) return caller.flight.context.unauthorized;
    return refusal && Date.now() - refusal.at < REACTION_TIME ? refusal.failure : undefined;
  }

  /** Leaves the call in flight, which is aborted unless another caller waits for it. */
  abort(): void {
    const { caller } = this;
    this.letGo();
    caller?.promise.abort();
  }

  letGo(): void {
    this.caller = this.refusal = undefined;
  }

  standStill(state: AnyQueryState | undefined): void {
    if (this.standstill === state) return;
    this.standstill = state;
    this.notify();
  }

  notify(): void {
    for (const listener of this.listeners.keys()) listener();
  }
}
