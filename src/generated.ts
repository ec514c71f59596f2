// What generated modules import. Apps import `openapi-gambit` instead.
export type { ApiMethod, NoArgs } from './actions/operationTypes.js';
export type { Client } from './http/connection.js';
export type {
  CallFailure,
  HttpFailure,
  OtherHttpFailure,
  ResponseHeaders,
} from './http/failure.js';
export type { ErrorStatus, Status3XX, Status4XX, Status5XX } from './http/status.js';
export { defineBindCreators, type BindCreators } from './actions/bindCreators.js';
export { defineCreateStagedAction } from './actions/createStagedAction.js';
export { defineAction } from './actions/defineAction.js';
export type { CreateStagedAction } from './actions/selectorTypes.js';
export type { StagedAction } from './actions/StagedAction.js';
export { defineCreateReducer, type CreateReducer } from './reducers/createReducer.js';
