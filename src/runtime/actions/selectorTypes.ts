import type { METHOD } from '../http/connection.js';
import type { InvalidationTargets } from './cacheOptions.js';
import type { Named, NamedApi } from './constantFromPath.js';
import type { NoArgs, OperationTypes, Typed } from './operationTypes.js';
import type { StagedAction } from './StagedAction.js';
import type { StagedActionOptions } from './StagedActionOptions.js';

// Each form has one signature, and `OperationOf` tells the kinds of selector apart. With an
// overload for each kind, the hooks in `options` would keep the types of the first one tried.

/** The operation behind what a selector returned, under the constant `C`. */
export type OperationOf<Selected, C extends string, Api> =
  Selected extends Typed<infer Op extends OperationTypes>
    ? {
        constant: C;
        // A promise: the selector has made the call, arguments and all.
        args: Selected extends PromiseLike<unknown> ? NoArgs : Op['args'];
        body: Op['body'];
        failure: Op['failure'];
        headers: Op['headers'];
        api: Op['api'];
      }
    : {
        constant: C;
        args: [Selected] extends [(...args: infer List) => unknown] ? FirstOf<List> : NoArgs;
        body: Awaited<[Selected] extends [(...args: never) => infer Result] ? Result : Selected>;
        failure: unknown;
        headers: undefined;
        api: Api;
      };

type FirstOf<List extends unknown[]> = List extends [] ? NoArgs : List[0];

type ConstantOf<Selected> =
  Selected extends Named<infer Constant extends string>
    ? Constant
    : Selected extends Typed<{ constant: infer Constant extends string }>
      ? Constant
      : never;

/** The keys of a set of constants that have stages. With no set, any string. */
export type KeyOf<Set> = unknown extends Set
  ? string
  : keyof Set extends infer Key
    ? Key extends `${infer Name}_STARTING`
      ? Name
      : never
    : never;

/** The constant for a key, which a `--prefix` makes longer. */
export type ValueOf<Set, Key extends string> = Set extends {
  readonly [K in Key]: infer Value extends string;
}
  ? Value
  : Key;

/** `Api` types the hooks' last argument, and `Seen` the selector's. `Set` limits the constants. */
export interface CreateStagedAction<Api = unknown, Seen = Api, Set = unknown> {
  /** Wraps a method of `createApi` or `GambitApi`. */
  <
    C extends KeyOf<Set> & string,
    Method extends { readonly [METHOD]: unknown },
    Targets extends InvalidationTargets = InvalidationTargets,
  >(
    constant: C,
    method: Method,
    options?: StagedActionOptions<OperationOf<Method, ValueOf<Set, C>, unknown>, Targets>,
  ): StagedAction<OperationOf<Method, ValueOf<Set, C>, unknown>>;

  /** Wraps the method that `select` picks, the call that it makes, or the function that it returns. */
  <
    C extends KeyOf<Set> & string,
    Selected,
    Given extends Seen = Seen,
    Targets extends InvalidationTargets = InvalidationTargets,
  >(
    constant: C,
    select: (api: Given) => Selected,
    options?: StagedActionOptions<OperationOf<Selected, ValueOf<Set, C>, Api>, Targets>,
  ): StagedAction<OperationOf<Selected, ValueOf<Set, C>, Api>>;

  /** The same, with the constant taken from the method. */
  <
    Selected extends Named<string> | Typed<unknown>,
    Targets extends InvalidationTargets = InvalidationTargets,
  >(
    select: (api: Seen) => Selected,
    options?: StagedActionOptions<OperationOf<Selected, ConstantOf<Selected>, Api>, Targets>,
  ): StagedAction<OperationOf<Selected, ConstantOf<Selected>, Api>>;

  /** A `createStagedAction` for a hand-written api: any object of functions. */
  withTypes<Other>(): CreateStagedAction<Other, NamedApi<Other>, Set>;
}
