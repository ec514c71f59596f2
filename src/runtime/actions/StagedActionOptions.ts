import type { HeaderValues } from '../http/clientOptions.js';
import type { Retry } from '../http/retry.js';
import type { IfKnown, Lenient } from '../types/callback.js';
import type { GambitDispatch } from '../types/dispatch.js';
import type { CachePatch, InvalidationTargets, TargetCheck } from './cacheOptions.js';
import type { Entry, EntryOrCreator } from './operationTypes.js';
import type { DoneAction } from './stageActions.js';

export type IdOption<Args> = string | ((constant: string, args: Args) => string);

type Args<Op> = Entry<Op>['args'];
type Api<Op> = Entry<Op>['api'];

// Errors show these by name. `dispatch` is the store's, which the app may annotate with its own type.
type PostStart<Op> = ((dispatch: never, args: IfKnown<Args<Op>>) => unknown) &
  Lenient<[dispatch: GambitDispatch, args: Args<Op>]>;

type PostDone<Op extends EntryOrCreator> = ((
  dispatch: never,
  action: DoneAction<Op>,
  args: IfKnown<Args<Op>>,
  api: IfKnown<Api<Op>>,
) => unknown) &
  Lenient<[dispatch: GambitDispatch, action: DoneAction<Op>, args: Args<Op>, api: Api<Op>]>;

type PostFail<Op> = ((
  dispatch: never,
  response: IfKnown<Entry<Op>['failure']>,
  args: IfKnown<Args<Op>>,
  api: IfKnown<Api<Op>>,
) => unknown) &
  Lenient<[dispatch: GambitDispatch, response: Entry<Op>['failure'], args: Args<Op>, api: Api<Op>]>;

/** `Targets` is inferred from `invalidates`. */
export interface StagedActionOptions<
  Op extends EntryOrCreator,
  Targets extends InvalidationTargets = InvalidationTargets,
> {
  /** Reads are cached, and writes make them stale. GET, HEAD and QUERY are reads by default. */
  kind?: 'read' | 'write';
  /** What blockers and `concurrency` go by. */
  id?: IdOption<Args<Op>>;
  /** Where this call shows in `state.gambit.pending` and `state.gambit.failed`. */
  cycleId?: IdOption<Args<Op>>;
  /** For calls with the same id: join an equal one, abort the older one, or let all run. */
  concurrency?: 'share' | 'latest' | 'all';
  /** Runs after STARTING. The request waits for it. */
  postStart?: PostStart<Op>;
  /** Runs after DONE. The call's promise waits for it. */
  postDone?: PostDone<Op>;
  /** Runs after FAILED. The call's promise waits for it. */
  postFail?: PostFail<Op>;
  /** The reads that a success makes stale, in place of those that its path touches. */
  invalidates?:
    | 'all'
    // Spread, or TypeScript 5.9 would take a function for `Targets` itself.
    | (readonly [...Targets] & TargetCheck<Targets>)
    | ((args: Args<Op>, body: Entry<Op>['body']) => Targets & TargetCheck<Targets>);
  /** Shows the expected result at once, as layers over cached reads. */
  optimistic?: (args: Args<Op>, patch: CachePatch) => unknown;
  /** Sent with this call, over the client's. They are in no action and not in the state. */
  headers?: HeaderValues | ((args: Args<Op>) => HeaderValues | undefined);
  /** Milliseconds. */
  timeout?: number;
  retry?: Retry<Entry<Op>['failure']>;
}
