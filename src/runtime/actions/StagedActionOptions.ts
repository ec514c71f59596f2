import type { HeaderValues } from '../http/clientOptions.js';
import type { Retry } from '../http/retry.js';
import type { GambitDispatch } from '../types/dispatch.js';
import type { CachePatch, InvalidationTargets, TargetCheck } from './cacheOptions.js';
import type { OperationTypes } from './operationTypes.js';
import type { DoneAction } from './stageActions.js';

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
    | 'all'
    // Spread, or TypeScript 5.9 would take a function for `Targets` itself.
    | (readonly [...Targets] & TargetCheck<Targets>)
    | ((args: Op['args'], body: Op['body']) => Targets & TargetCheck<Targets>);
  /** Shows the expected result at once, as layers over cached reads. */
  optimistic?(args: Op['args'], patch: CachePatch): unknown;
  /** Sent with this call, over the client's. They are in no action and not in the state. */
  headers?: HeaderValues | ((args: Op['args']) => HeaderValues | undefined);
  /** Milliseconds. */
  timeout?: number;
  retry?: Retry<Op['failure']>;
}
