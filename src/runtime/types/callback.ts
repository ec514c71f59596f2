// A callback is a property, never a method, whose parameters an app could annotate too narrowly.
// Where the app knows a parameter better than we do, the callback is an intersection: a function that
// has `never` there, and a `Lenient` one that says what is given.

/** A method's signature, so its parameters may be annotated with narrower types. */
export type Lenient<Given extends unknown[], Result = unknown> = {
  method(...given: Given): Result;
}['method'];

/** `never` for what we know nothing of, such as what a hand-written method throws. */
export type IfKnown<Type> = unknown extends Type ? never : Type;
