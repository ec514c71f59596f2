// tsd's assertions, judged by the types alone, for the compilers that tsd cannot run.

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** No further argument where the assertion holds, and one that cannot be given where it does not. */
type Verdict<Result, Wanted> = [Result] extends [Wanted] ? [] : [assertionFailed: never];

export declare function expectType<Expected>(): <Found extends Expected>(
  value: Found,
  ...verdict: Verdict<Same<Expected, Found>, true>
) => void;

export declare function expectNotType<Unexpected>(): <Found>(
  value: Found,
  ...verdict: Verdict<Same<Unexpected, Found>, false>
) => void;

export declare function expectNotAssignable<Target>(): <const Found>(
  value: Found,
  ...verdict: Verdict<[Found] extends [Target] ? true : false, false>
) => void;

export { expectAssignable, expectDeprecated, expectNever, expectNotDeprecated } from 'tsd';
