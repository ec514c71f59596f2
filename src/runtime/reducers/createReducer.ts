import type { ReducerOptions } from './applyOptions.js';
import { buildReducer, type Fields, type StateKind } from './buildReducer.js';
import type { AnyKey, FieldsOf, KeepLiterals, Learn } from './handlerTypes.js';
import type { InlineReducer } from './InlineReducer.js';

/** `Known` is the actions that its handlers can be keyed by. */
export interface CreateReducer<Known = AnyKey> {
  /** An ordinary reducer from `{ field: [initial, { [constant]: handler }] }`. */
  <State, Key extends string = never, Literal extends KeepLiterals = never>(
    fields: FieldsOf<Known, State, Key, Literal>,
    options?: ReducerOptions,
  ): InlineReducer<State, Partial<State>>;

  /** A `createReducer` that also knows a record of creators, plain actions, or a union of both. */
  withTypes<Actions>(): CreateReducer<Exclude<Known, AnyKey> | Learn<Actions>>;
}

type PlainState = Record<string, unknown>;

const plainState: StateKind<PlainState> = {
  create: values => values,
  complete(state, initial) {
    for (const field in initial) if (!(field in state)) return { ...initial, ...state };
    return state;
  },
  get: (state, field) => state[field],
  set: (state, field, value) => ({ ...state, [field]: value }),
};

/** Makes a reducer with plain state. This one takes any key; a generated module's knows its API. */
export const createReducer: CreateReducer = /* @__PURE__ */ defineCreateReducer();

export function defineCreateReducer(): never {
  return withStateKind(plainState);
}

/** A `createReducer` for one kind of state. It returns `never`, which fits each one's type. */
export function withStateKind<State extends object>(kind: StateKind<State>): never {
  const create = (fields: Fields, options?: ReducerOptions): unknown =>
    buildReducer(kind, fields, options);
  return Object.assign(create, { withTypes: () => create }) as never;
}
