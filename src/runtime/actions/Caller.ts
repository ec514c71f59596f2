import { abortedFailure, isAborted, type Failure } from '../http/failure.js';
import { HttpError } from '../http/HttpError.js';
import type { GambitDispatch } from '../types/dispatch.js';
import type { Flight } from './Flight.js';
import type { Plan } from './plan.js';
import type { StageAction } from './stageActions.js';

type Hooks = Pick<Plan['options'], 'postStart' | 'postDone' | 'postFail'>;

export interface CallPromise extends Promise<StageAction> {
  unwrap(): Promise<unknown>;
  abort(): void;
}

/** One dispatch's share in a flight: its promise, its hooks and its right to leave. */
export class Caller {
  readonly promise: CallPromise;
  /** Settles when `postStart` has, where there is one. */
  starting: Promise<unknown> | undefined;
  /** Set once it has ended, one way or the other. */
  succeeded: boolean | undefined;
  private settledWith: StageAction | undefined;
  private listener: ((action: StageAction) => void) | undefined;
  private readonly bugs: unknown[] = [];
  private resolve!: (action: StageAction) => void;
  private reject!: (bug: unknown) => void;

  constructor(
    readonly flight: Flight,
    private readonly hooks: Hooks,
  ) {
    const promise = new Promise<StageAction>((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    }) as CallPromise;
    promise.abort = () => this.leave();
    promise.unwrap = () =>
      promise.then(action => {
        if (this.succeeded) return action.body;
        throw toThrown(flight.request.plan, action.response);
      });
    this.promise = promise;
    flight.callers = flight.callers.concat(this);
  }

  /** A blocked dispatch runs no hooks, but waits for the first caller's, which may load more. */
  static waitingFor(flight: Flight): Caller {
    const [first] = flight.callers;
    return new Caller(flight, { postDone: () => first?.promise.catch(() => {}) });
  }

  start(): this {
    const { postStart } = this.hooks;
    if (postStart && this.succeeded === undefined) {
      this.starting = this.runHook(dispatch => postStart(dispatch, this.flight.details.args));
    }
    return this;
  }

  finish(action: StageAction, succeeded: boolean, runsHooks: boolean): void {
    if (this.succeeded !== undefined) return;
    this.succeeded = succeeded;
    const { flight, hooks } = this;
    const settle = (): void => {
      this.settledWith = action;
      if (this.listener) this.onEnd(this.listener);
      const bugs = [...flight.bugs, ...this.bugs];
      if (bugs.length) this.reject(bugs[0]);
      else this.resolve(action);
    };
    const hook = succeeded ? hooks.postDone : hooks.postFail;
    if (!runsHooks || !(hook || this.starting)) return settle();

    const { args, target } = flight.details;
    const subject = (succeeded ? action : action.response) as never;
    const end = (): unknown =>
      this.runHook(dispatch => hook?.(dispatch, subject, args, target.api)).then(settle);
    // An abort does not wait for a `postStart` that may never end.
    if (this.starting && (succeeded || !isAborted(action.response))) void this.starting.then(end);
    else end();
  }

  /** Like `promise.then`, but also for a rejection, which it leaves for the app to see. */
  onEnd(listener: (action: StageAction) => void): void {
    const action = this.settledWith;
    if (action) void Promise.resolve(action).then(listener);
    else this.listener = listener;
  }

  private leave(): void {
    const { flight } = this;
    if (flight.endedAt !== undefined || !flight.callers.includes(this)) return;
    if (flight.callers.length === 1) return flight.abort();
    flight.callers = flight.callers.filter(caller => caller !== this);
    this.finish(flight.action('FAILED', { response: abortedFailure() }), false, true);
  }

  private async runHook(run: (dispatch: GambitDispatch) => unknown): Promise<void> {
    const { runtime, request } = this.flight;
    try {
      // What a refresh's own call goes on to dispatch is part of that refresh too.
      await run((request.insideRefresh ? runtime.refreshStore : runtime.store).dispatch as never);
    } catch (bug) {
      this.bugs.push(bug);
    }
  }
}

/** A failure as something to throw: a hand-written method's goes on as it came. */
export const toThrown = (plan: Plan, failure: unknown): unknown =>
  !(failure instanceof Error) && (plan.source.endpoint || isOurs(failure))
    ? new HttpError(failure as Failure)
    : failure;

const isOurs = (failure: unknown): boolean =>
  isAborted(failure) || (failure as Failure | undefined)?.status === 'TIMEOUT';
