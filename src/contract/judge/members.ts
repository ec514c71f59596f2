import type { Get } from './unions.js';
import type { Absence, Containers, List, ValueFaults } from './values.js';

/** The objects and arrays that one place may hold on each side, still to be compared. */
export interface Pair<Source, Target, Way> {
  source: Source;
  target: Target;
  way: Way;
}

/** One step into a value: what is wrong there, as `.email may now be null`, and what lies below. */
export interface Step<At, Fault, Below> {
  at: At;
  fault: Fault;
  below: Below;
}

type Fault<At extends string, Text extends string> = Step<At, `${At} ${Text}`, never>;

/** The step to one field, item or whole body. */
export type StepTo<At extends string, Source, Target, Way> = Step<
  At,
  `${At} ${ValueFaults<Source, Target, Way>}`,
  PairOf<Source, Target, Way>
>;

type PairOf<Source, Target, Way> = unknown extends Source | Target
  ? never
  : [Containers<Source>] extends [never]
    ? never
    : Pair<Containers<Source>, Containers<Target>, Way>;

/** The steps into two objects, or two arrays. Neither is a union. */
export type Members<Source, Target, Way> = Source extends List
  ? Items<Source, Target, Way>
  : Fields<Source, Target, Way, Keys<Source> | Keys<Target>> | OtherKeys<Source, Target, Way>;

/** The keys that have a name. One that can hold nothing is as good as absent. */
export type Keys<Type> = keyof {
  [
    Key in keyof Type as string extends Key
      ? never
      : number extends Key
        ? never
        : [Type[Key]] extends [undefined]
          ? never
          : Key
  ]: 0;
};

type IsOptional<Type, Key> =
  Record<never, never> extends Pick<Type, Key & keyof Type> ? true : false;

// Assignability alone would miss an optional field that is gone, so the keys are compared too.
type Fields<Source, Target, Way, Key> = Key extends string | number
  ? Key extends Keys<Source>
    ? Key extends Keys<Target>
      ? unknown extends Get<Source, Key> | Get<Target, Key>
        ? UnknownField<Source, Target, Way, Key>
        : StepTo<`.${Key}`, Get<Source, Key>, Get<Target, Key>, Way>
      : Way extends 'request'
        ? Fault<`.${Key}`, 'is gone'>
        : never
    : Way extends 'response'
      ? Fault<`.${Key}`, 'is gone'>
      : IsOptional<Target, Key> extends true
        ? never
        : Fault<`.${Key}`, 'is new and required'>
  : never;

// `unknown` swallows the `undefined` that shows other fields to be optional.
type UnknownField<Source, Target, Way, Key extends string | number> =
  | StepTo<`.${Key}`, Get<Source, Key>, Get<Target, Key>, Way>
  | ([IsOptional<Source, Key>, IsOptional<Target, Key>] extends [true, false]
      ? Fault<`.${Key}`, Absence<Way>>
      : never);

/** What the index signature holds. */
type Indexed<Type> = string extends keyof Type
  ? unknown extends Get<Type, string>
    ? unknown
    : Exclude<Get<Type, string>, undefined>
  : never;

type OtherKeys<Source, Target, Way> = [Indexed<Way extends 'request' ? Source : Target>] extends [
  never,
]
  ? never
  : [Indexed<Way extends 'request' ? Target : Source>] extends [never]
    ? [Way, unknown] extends ['response', Indexed<Target>]
      ? never
      : Fault<'[*]', 'is gone'>
    : StepTo<'[*]', Indexed<Source>, Indexed<Target>, Way>;

type Items<Source, Target, Way> =
  | StepTo<'[]', Rest<Source>, Rest<Target>, Way>
  | Positions<Source, Target, Way, Extract<keyof Source | keyof Target, `${number}`>>;

type Positions<Source, Target, Way, Index> = Index extends string
  ? StepTo<`[${Index}]`, ItemAt<Source, Index>, ItemAt<Target, Index>, Way>
  : never;

type ItemAt<Type, Index> = Index extends keyof Type ? Exclude<Type[Index], undefined> : Rest<Type>;

/** The items after a tuple's fixed positions, which for an array are all of them. */
type Rest<Type> = Type extends List ? (number extends Type['length'] ? Type[9999] : never) : never;
