import type { InvalidationTargets, TargetCheck } from '../cache/invalidate.js';
import type { Patch } from '../cache/optimistic.js';
import type { QueryState } from '../cache/queryState.js';
import type { GambitState } from '../cache/slice.js';
import type { Retry } from '../http/retry.js';
import type { Dispatchable, GambitDispatch } from '../types/dispatch.js';
import type { Blocker } from './blockers.js';
import type { OperationTypes, Typed, WithArgs } from './operationTypes.js';
import type { DoneAction, FailedAction } from './stageActions.js';

/** Makes the action for one operation, which dispatches STARTING and then DONE or FAILED. */
export interface StagedAction<Op extends OperationTypes> extends Typed<Op> {
  /** A blocked dispatch gives the call in flight, or else `false`. */
  (
    args: Record<never, never> extends Op['args'] ? Op['args'] | undefined : Op['args'],
    blocker: Blocker | undefined,
  ): Dispatchable<Call<Op> | false>;
  (...args: WithArgs<Op['args']>): Dispatchable<Call<Op>>;
  readonly constant: Op['constant'];
  readonly STARTING: `${Op['constant']}_STARTING`;
  readonly DONE: `${Op['constant']}_DONE`;
  readonly FAILED: `${Op['constant']}_FAILED`;
  /** The same action with these options over its own. */
  with<Targets extends InvalidationTargets>(
    options: StagedActionOptions<Op, Targets>,
  ): StagedAction<Op>;
  /** A selector for what the cache holds of this read. */
  select(
    ...args: WithArgs<Op['args']>
  ): (state: { gambit: GambitState<unknown> }) => QueryState<Op['body'], Op['failure']>;
}

/** A dispatched call. It resolves to its last action, and does not reject for a failed request. */
export interface Call<Op extends OperationTypes> extends Promise<
  DoneAction<Op> | FailedAction<Op>
> {
  /** The body. On a failure it throws an `HttpError`, or what a hand-written method threw. */
  unwrap(): Promise<Op['body']>;
  /** Leaves the call. The request is aborted once all its callers have left. */
  abort(): void;
}

export type IdOption<Args> = string | ((constant: string, args: Args) => string);

/** `Targets` is inferred from `invalidates`. */
export interface StagedActionOptions<
  Op extends OperationTypes,
  Targets extends InvalidationTargets = InvalidationTargets,
> {
  /** Reads are cached, and writes make them stale. GET, HEAD and QUERY are reads by default. */
  kind?: 'read' | 'write';
  /** What blockers and `concurrency` go by. */
  id?: IdOption<Op['args']>;
  /** Where this call shows in `state.gambit.pending` and `state.gambit.failed`. */
  cycleId?: IdOption<Op['args']>;
  /** For calls with the same id: join an equal one, abort the older one, or let all run. */
  concurrency?: 'share' | 'latest' | 'all';
  /** Runs after STARTING. The request waits for it. */
  postStart?(dispatch: GambitDispatch, args: Op['args']): unknown;
  /** Runs after DONE. The call's promise waits for it. */
  postDone?(
    dispatch: GambitDispatch,
    action: DoneAction<Op>,
    args: Op['args'],
    api: Op['api'],
  ): unknown;
  /** Runs after FAILED. The call's promise waits for it. */
  postFail?(
    dispatch: GambitDispatch,
    response: Op['failure'],
    args: Op['args'],
    api: Op['api'],
  ): unknown;
  /** The reads that a success makes stale, in place of those that its path touches. */
  invalidates?:
    // Spread, or TypeScript 5.9 would take a function for `Targets` itself.
    | (readonly [...Targets] & TargetCheck<Targets>)
    | ((args: Op['args'], body: Op['body']) => Targets & TargetCheck<Targets>);
  /** Shows the expected result at once, as layers over cached reads. */
  optimistic?(args: Op['args'], patch: Patch): unknown;
  /** Milliseconds. */
  timeout?: number;
  retry?: Retry<Op['failure']>;
}
