import type {
  CallFailure,
  HttpFailure,
  NoArgs,
  OtherHttpFailure,
  ResponseHeaders,
  Status4XX,
} from 'openapi-gambit/generated';
import {
  defineValidators,
  type ContractIssue,
  type Validators,
  type Verdict,
} from 'openapi-gambit/contract';
import { expectType } from 'tsd';

type Names = ['getPet', 'GET_PET', 'pets', 'getPet', 'GET', '/pet'];
type Plain = {
  args: NoArgs;
  body: unknown;
  failure: OtherHttpFailure | CallFailure;
  headers: ResponseHeaders;
};
type Operations<Parts> = { GET_PET: Omit<Plain, keyof Parts> & Parts };
type Current<Parts> = {
  exports: { getPet: object };
  api: { pets: { getPet: object } };
  paths: { '/pet': { get: object; post?: never } };
  operations: Operations<Parts>;
};
type Sentences<Places> = Places extends string[] ? Exclude<Places[number], 'ok'> | 'judged' : never;

// Each gives 'judged' and the sentences, so that no expected type is `never`.
declare function parts<Old, New>(): Sentences<Verdict<Operations<Old>, Current<New>, Names>>;
declare function body<Old, New>(): Sentences<
  Verdict<Operations<{ body: Old }>, Current<{ body: New }>, Names>
>;
declare function args<Old, New>(): Sentences<
  Verdict<Operations<{ args: Old }>, Current<{ args: New }>, Names>
>;
declare function named<
  Old extends Names | [string, string, string, string, string, string],
>(): Sentences<Verdict<Operations<object>, Current<object>, Old>>;
type Says<Sentence extends string = never> = 'judged' | `getPet: ${Sentence}`;

// What a lock assigns
export const kept: Verdict<Operations<object>, Current<object>, Names> = ['ok', 'ok', 'ok', 'ok'];
// @ts-expect-error The first place holds a sentence.
export const broken: Verdict<Operations<{ body: 1 }>, Current<{ body: 2 }>, Names>[0] = 'ok';
// @ts-expect-error An operation has six names.
export type TooFewNames = Verdict<Operations<object>, Current<object>, ['getPet']>;

// Names
expectType<Says<'api.animals.getPet is gone'>>(
  named<['getPet', 'GET_PET', 'animals', 'getPet', 'GET', '/pet']>(),
);
expectType<Says<'POST /pet is gone'>>(
  named<['getPet', 'GET_PET', 'pets', 'getPet', 'POST', '/pet']>(),
);
expectType<Says<'the lock has no types for it, so lock again'>>(
  named<['getPet', 'OTHER', 'pets', 'getPet', 'GET', '/pet']>(),
);

// Responses may narrow and gain fields
expectType<Says>(body<{ a?: string | null; b: 'x' | 'y' }, { a: string; b: 'x'; c: 1 }>());
expectType<Says>(body<unknown, { a: string }>());
expectType<Says>(body<Record<string, unknown>, { a: string }>());
expectType<Says<'body.owner.email may now be null'>>(
  body<{ owner: { email: string } }, { owner: { email: string | null } }>(),
);
expectType<Says<'body.a is gone'>>(body<{ a?: string; b: 1 }, { b: 1 }>());
expectType<Says<'body.a is gone'>>(body<{ a?: string }, { a?: never }>());
expectType<Says<'body.a may now be missing'>>(body<{ a: string }, { a?: string }>());
expectType<Says<'body.a may now be missing'>>(body<{ a: unknown }, { a?: unknown }>());
expectType<Says<'body[].a may now be "z"'>>(body<{ a: 'x' }[], { a: 'x' | 'z' }[]>());
expectType<Says<'body may now be any string'>>(body<'x', string>());
expectType<Says<'body may now be false'>>(body<true, boolean>());
expectType<Says<'body may now be a boolean'>>(body<string, boolean>());
expectType<Says<'body may now be anything'>>(body<string, unknown>());
expectType<Says<'body may now be a Blob'>>(body<{ size?: number }, Blob>());
expectType<Says<'body may now be an array'>>(body<{ length?: number }, string[]>());
expectType<Says<'body[1] may now be a string'>>(body<[string, number], [string, string]>());
expectType<Says<'body[*] may now be a string'>>(
  body<Record<string, number>, Record<string, string>>(),
);
expectType<Says<'body[*] is gone'>>(body<Record<string, number>, { a: number }>());

// Requests may widen
expectType<Says>(args<{ a: 'x' }, { a?: string | null; b?: number }>());
expectType<Says>(args<NoArgs, { a?: string }>());
expectType<Says<'args.a is new and required'>>(args<NoArgs, { a: string }>());
expectType<Says<'args.a is gone'>>(args<{ a?: string }, NoArgs>());
expectType<Says<'args.a is now required'>>(args<{ a?: string }, { a: string }>());
expectType<Says<'args.a no longer accepts "y"'>>(args<{ a: 'x' | 'y' }, { a: 'x' }>());
expectType<Says<'args.a no longer accepts any string'>>(args<{ a: string }, { a: 'x' }>());
expectType<Says<'args.a no longer accepts any value'>>(args<{ a?: unknown }, { a?: string }>());

// Unions
type Cat = { kind: 'cat'; lives?: number };
type Dog = { kind: 'dog'; toy?: { name: string } };
expectType<Says>(body<Cat | Dog, Dog>());
expectType<Says>(args<{ pet: Dog }, { pet: Cat | Dog }>());
expectType<Says<'body may now be the variant with kind "fox"'>>(
  body<Cat | Dog, Cat | Dog | { kind: 'fox' }>(),
);
expectType<Says<'body.toy.name is gone'>>(
  body<Cat | Dog, Cat | { kind: 'dog'; toy?: { id: 1 } }>(),
);
type Boxed<Value> = { data: { value: Value } };
expectType<Says>(body<Boxed<string> | Boxed<number>, Boxed<number> | Boxed<string>>());
expectType<Says<'body.data.value may now be null'>>(
  body<Boxed<string> | Boxed<number>, Boxed<number> | Boxed<null>>(),
);
expectType<Says>(body<string[] | Cat[] | Dog[], Dog[] | string[]>());

// Recursion ends, and a fault in a recursive type is told once
type Tree<Name> = { name: Name; parent?: Tree<Name>; children: Tree<Name>[] };
type Json = string | null | Json[] | { [key: string]: Json };
type SameJson = string | null | SameJson[] | { [key: string]: SameJson };
expectType<Says>(body<Tree<string>, Tree<'x'>>());
expectType<Says>(body<Json, SameJson>());
expectType<Says<'body.name may now be null'>>(body<Tree<string>, Tree<string | null>>());

// Deeper than the compiler's own assignability looks
type Five<Value> = { a: { b: { c: { d: { e: Value }[] }[] }[] }[] }[];
expectType<Says<'body.….e[].a[].b[].c[].d[].e may now be null'>>(
  body<Five<Five<Five<string>>>, Five<Five<Five<null>>>>(),
);

// Failures
type Problem = { detail: string };
type Documented<Body> = { failure: HttpFailure<404, Body> | OtherHttpFailure<404> | CallFailure };
expectType<Says>(parts<object, Documented<Problem>>());
expectType<Says>(
  parts<
    { failure: OtherHttpFailure<never, Problem> },
    { failure: HttpFailure<404, string> | OtherHttpFailure<404, Problem> }
  >(),
);
expectType<Says<'failure(404).body.detail is gone'>>(
  parts<Documented<Problem>, Documented<{ title: string }>>(),
);
expectType<Says<'failure(404).body may now be anything'>>(parts<Documented<Problem>, object>());
expectType<Says<'failure(4XX).body may now be anything'>>(
  parts<{ failure: OtherHttpFailure<never, Problem, Status4XX> }, object>(),
);
expectType<Says<'failure(default).body may now be anything'>>(
  parts<{ failure: OtherHttpFailure<never, Problem> }, object>(),
);
expectType<Says<'headers.x-total is gone'>>(
  parts<{ headers: ResponseHeaders & { 'x-total'?: string } }, object>(),
);

// Several changes
expectType<Says<'body.a is gone' | 'body.b.c is gone'>>(
  body<{ a: 1; b: { c: 1 } }, { b: { d: 1 } }>(),
);
declare const many: Verdict<
  Operations<{ body: Record<'a' | 'b' | 'c' | 'd' | 'e', 1> }>,
  Current<{ body: { f: 1 } }>,
  Names
>;
expectType<'getPet: more has changed, which openapi-gambit drift lists'>(many[3]);

// Accepted changes
declare function accepting<Accepts extends [string, string]>(): Sentences<
  Verdict<
    Operations<{ body: { a: 1; b: { a: 1 } } }>,
    Current<{ body: { b: { c: 1 } } }>,
    Names,
    Accepts
  >
>;
expectType<Says<'body.b.a is gone'>>(accepting<['body.a', 'is gone']>());
expectType<Says<'body.a is gone'>>(
  accepting<['body.b.a', string] | ['body.a', 'may now be null']>(),
);
expectType<Says>(accepting<[string, 'is gone']>());
// @ts-expect-error An accepted change is a location and words.
export type NoWords = Verdict<Operations<object>, Current<object>, Names, 'body.a'>;

// Validators
const validators = defineValidators([], []);
expectType<Validators>(validators);
expectType<ContractIssue[]>(validators.GET_PET!(200, {}, 'application/json'));
// @ts-expect-error A status is a number.
validators.GET_PET!('200', {}, 'application/json');
