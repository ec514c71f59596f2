/**
 * Data flows from a source type to a target type: in a request from the locked type to the current
 * one, and in a response from the current one to the locked one.
 */
export type Direction = 'request' | 'response';

/** A Blob, in a project that may not have the DOM's types. */
interface Bytes {
  arrayBuffer(): unknown;
}

export type Scalar = string | number | boolean | null | undefined;

export type List = readonly unknown[];

/** The members of a union that have members of their own. */
export type Containers<Type> = Type extends Scalar | Bytes ? never : Type;
export type Lists<Type> = Type extends List ? Type : never;
export type Records<Type> = Type extends Scalar | Bytes | List ? never : Type;

export type Literal<Value> = Value extends string
  ? `"${Value}"`
  : `${Value & (number | boolean | null)}`;

/** Says that the source has a value which the target does not. */
export type Misfit<What extends string, Way> = Way extends 'request'
  ? `no longer accepts ${What}`
  : `may now be ${What}`;

export type Absence<Way> = Way extends 'request' ? 'is now required' : 'may now be missing';

/** What is wrong with a value itself, without a look inside objects and arrays. */
export type ValueFaults<Source, Target, Way> = unknown extends Target
  ? never
  : unknown extends Source
    ? Misfit<Way extends 'request' ? 'any value' : 'anything', Way>
    : MemberFaults<Source, Target, Way>;

type MemberFaults<Source, Target, Way> = Source extends Scalar
  ? Source extends Extract<Target, Scalar>
    ? never
    : Source extends undefined
      ? Absence<Way>
      : Misfit<ScalarName<Source, Target>, Way>
  : Source extends Bytes
    ? Unless<Extract<Target, Bytes>, Misfit<'a Blob', Way>>
    : Source extends List
      ? Unless<Lists<Target>, Misfit<'an array', Way>>
      : Unless<Records<Target>, Misfit<'an object', Way>>;

type Unless<Found, Fault> = [Found] extends [never] ? Fault : never;

export type ScalarName<Value, Target> = Value extends string
  ? NameWithin<Value, Target, string, 'string'>
  : Value extends number
    ? NameWithin<Value, Target, number, 'number'>
    : Value extends boolean
      ? NameWithin<Value, Target, boolean, 'boolean'>
      : 'null';

type NameWithin<Value, Target, Kind, Name extends string> = [Extract<Target, Kind>] extends [never]
  ? `a ${Name}`
  : Kind extends Value
    ? [Kind] extends [boolean]
      ? Literal<Value>
      : `any ${Name}`
    : Value extends boolean
      ? never
      : Literal<Value>;
