export { bindCreators, type BindCreators, type BoundCreators } from './actions/bindCreators.js';
export {
  dependableMatrix,
  hasNotBeenCalled,
  hasNotBeenCalledIn,
  hasNotSucceeded,
  hasNotSucceededIn,
  type Blocker,
  type Calls,
  type TimeUnit,
} from './actions/blockers.js';
export type { NamedApi } from './actions/constantFromPath.js';
export { createConstants } from './actions/createConstants.js';
export { createMiddleware } from './actions/createMiddleware.js';
export { createSimpleAction, type SimpleAction } from './actions/createSimpleAction.js';
export { createStagedAction } from './actions/createStagedAction.js';
export { GeneralConstants } from './actions/GeneralConstants.js';
export type {
  ApiMethod,
  ApiPromise,
  ArgsOf,
  BodyOf,
  FailureOf,
  NoArgs,
  OperationTypes,
} from './actions/operationTypes.js';
export type { CreateStagedAction } from './actions/selectorTypes.js';
export type {
  CallMeta,
  DoneAction,
  DoneMeta,
  FailedAction,
  StartingAction,
} from './actions/stageActions.js';
export type { Call, StagedAction, StagedActionOptions } from './actions/StagedAction.js';
export { gambitReducer, type GambitReducerOptions } from './cache/gambitReducer.js';
export { invalidate } from './cache/invalidate.js';
export type { Patch } from './cache/optimistic.js';
export type { QueryState } from './cache/queryState.js';
export type { GambitState } from './cache/slice.js';
export { anyOf } from './reducers/anyOf.js';
export type { ReducerOptions } from './reducers/applyOptions.js';
export { createReducer, type CreateReducer } from './reducers/createReducer.js';
export type { InlineReducer } from './reducers/InlineReducer.js';
export type { HeaderValues, RefreshContext, StateContext } from './http/clientOptions.js';
export type { Client } from './http/connection.js';
export type { ContractIssue, Failure } from './http/failure.js';
export { GambitApi, type OwnMethod, type RequestOptions } from './http/GambitApi.js';
export { HttpError } from './http/HttpError.js';
export type { Retry } from './http/retry.js';
export type { Dispatchable, DispatchExtension, GambitDispatch } from './types/dispatch.js';
