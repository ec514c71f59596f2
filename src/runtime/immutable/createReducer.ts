import { Map, type MapOf } from 'immutable';
import type { ReducerOptions } from '../reducers/applyOptions.js';
import type { StateKind } from '../reducers/buildReducer.js';
import { withStateKind } from '../reducers/createReducer.js';
import type { AnyKey, FieldsOf, KeepLiterals, Learn } from '../reducers/handlerTypes.js';
import type { InlineReducer } from '../reducers/InlineReducer.js';
import { findMapProblems } from './findMapProblems.js';

/** `Known` is the actions that its handlers can be keyed by. */
export interface CreateImmutableReducer<Known = AnyKey> {
  /** A reducer whose state is an Immutable.js map of these fields. */
  <
    State extends Record<PropertyKey, unknown>,
    Key extends string = never,
    Literal extends KeepLiterals = never,
  >(
    fields: FieldsOf<Known, State, Key, Literal>,
    options?: ReducerOptions,
  ): InlineReducer<MapOf<State>, MapOf<State> | Partial<State>>;

  /** One that also knows a generated module, a record of creators, or plain actions. */
  withTypes<Actions>(): CreateImmutableReducer<Exclude<Known, AnyKey> | Learn<Actions>>;
}

const mapState: StateKind<Map<string, unknown>> = {
  create: values => Map(values),
  // A preloaded state that went through JSON is a plain object.
  complete: (state, initial) =>
    Map.isMap(state) && initial.every((_, field) => state.has(field))
      ? state
      : initial.merge(state),
  get: (state, field) => state.get(field),
  set: (state, field, value) => state.set(field, value),
  findProblems: value => findMapProblems(value),
};

/** Makes a reducer with Immutable.js state. It takes any key until `withTypes` teaches it some. */
export const createReducer: CreateImmutableReducer = /* @__PURE__ */ withStateKind(mapState);
