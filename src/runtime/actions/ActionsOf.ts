import type { MoreStages, OperationTypes, Typed } from './operationTypes.js';
import type { DoneAction, FailedAction, StartingAction } from './stageActions.js';

/**
 * Every action that comes of one creator, or of a record or module of them, as a union that `type`
 * narrows. Records may be nested once. What is no creator, such as `createApi`, adds nothing.
 */
export type ActionsOf<Creators> = Gather<Creators, [1, 2]>;

// `Levels` has an item for each record that may still be opened, which ends the walk of a circular one.
type Gather<Given, Levels> =
  Given extends Typed<infer Op>
    ? StagesOf<Op> | MoreStagesOf<Given>
    : Given extends (...args: never) => infer Action
      ? PlainAction<Action>
      : Given extends OperationTypes
        ? StagesOf<Given>
        : [Given, Levels] extends [object, [unknown, ...infer Rest]]
          ? Gather<Given[keyof Given], Rest>
          : never;

type StagesOf<Op> = Op extends OperationTypes
  ? StartingAction<Op> | DoneAction<Op> | FailedAction<Op>
  : never;

export type MoreStagesOf<Creator> = Creator extends MoreStages<infer Action> ? Action : never;

/** A function's result, if that is an action. An `any` would swallow the whole union. */
export type PlainAction<Result> = unknown extends Result
  ? never
  : Extract<Result, { type: string }>;
