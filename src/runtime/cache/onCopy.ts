import { clone } from '../data/clone.js';
import { shareEqual } from '../data/shareEqual.js';

/** Runs the app's change on a copy, so that one which mutates, or throws halfway, cannot harm the cache. */
export const onCopy =
  (change: (body: unknown) => unknown) =>
  (body: unknown): unknown =>
    shareEqual(body, change(clone(body)) ?? body);
