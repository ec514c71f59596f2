export { createReducer, type CreateImmutableReducer } from './createReducer.js';
