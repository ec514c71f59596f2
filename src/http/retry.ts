import type { Failure } from './failure.js';

/** How often to try a failed call again, or the count with your own timing and test. */
export type Retry<F = Failure> =
  number | { count: number; delay?(attempt: number): number; when?(failure: F): boolean };
