import type { Reducer, UnknownAction } from 'redux';

/**
 * A Redux reducer. TypeScript puts off a generic call that returns a bare function type, and written
 * inside `configureStore({ reducer })` its state would then be `unknown`. The intersection stops that.
 */
export type InlineReducer<State, Preloaded = State> = Reducer<State, UnknownAction, Preloaded> &
  object;
