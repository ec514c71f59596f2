import type { METHOD } from '../http/connection.js';

/** Everything that is known of one operation at the type level. Each entry of `Operations` is one. */
export interface OperationTypes {
  constant: string;
  args: unknown;
  body: unknown;
  failure: unknown;
  /** `meta.headers` of its DONE action. */
  headers: unknown;
  /** The api object that its hooks are given. */
  api: unknown;
}

/** Carries an operation's types on a value. It does not exist at run time. */
export interface Typed<Op> {
  readonly '~types': Op;
}

/** The arguments of a staged action or an api method. */
export type ArgsOf<Action extends Typed<{ args: unknown }>> = Action['~types']['args'];

/** The DONE `body` of a staged action or an api method. */
export type BodyOf<Action extends Typed<{ body: unknown }>> = Action['~types']['body'];

/** The FAILED `response` of a staged action or an api method. */
export type FailureOf<Action extends Typed<{ failure: unknown }>> = Action['~types']['failure'];

/** The arguments of an operation that has none. Unlike `{}`, it rejects unknown keys. */
export interface NoArgs {
  '~takes no arguments'?: never;
}

/** A parameter list that starts with the arguments, which are optional where nothing is required. */
export type WithArgs<Args, Rest extends unknown[] = []> =
  Record<never, never> extends Args
    ? [args?: Args, ...Rest]
    : undefined extends Args
      ? [args?: Args, ...Rest]
      : [args: Args, ...Rest];

/** The promise of an api method, which tells a selector that makes the call what it called. */
export interface ApiPromise<Op extends OperationTypes> extends Promise<Op['body']>, Typed<Op> {}

/** A method of the generated api object: it resolves to the body or rejects with an `HttpError`. */
export interface ApiMethod<Op extends OperationTypes> extends Typed<Op> {
  (...args: WithArgs<Op['args']>): ApiPromise<Op>;
  readonly [METHOD]: unknown;
}
