import type { Grabbed, Grabbing, Requiring, Selecting } from './fetchTypes.js';

/** Wraps one key of a `fetch` that has several, so that its grab's value has the type that `as` returns. */
export function grabbed<State, Own, Value>(
  entry: Selecting<State, Own, Value> &
    Grabbing<State, Own, Value> &
    Partial<Requiring<boolean | undefined>>,
): Grabbed<State, Own, Value> {
  return entry as never;
}
