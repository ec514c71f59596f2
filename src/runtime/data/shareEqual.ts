import { isTree } from './isPlainObject.js';
import { mapTree } from './mapTree.js';

const sizeOf = (tree: object): number =>
  (Array.isArray(tree) ? tree : Object.getOwnPropertyNames(tree)).length;

/** `next`, but with each part that equals its place in `previous` taken from there. */
export function shareEqual<T>(
  previous: unknown,
  next: T,
  depth = Infinity,
  parents: unknown[] = [],
): T {
  if (
    previous === next ||
    !depth ||
    !isTree(previous) ||
    !isTree(next) ||
    Array.isArray(previous) !== Array.isArray(next) ||
    parents.includes(next)
  ) {
    return next;
  }
  let isEqual = sizeOf(previous) === sizeOf(next);
  let sharesNothing = true;
  parents.push(next);
  const shared = mapTree(next, (value, key) => {
    const existed = Object.hasOwn(previous, key);
    const kept = existed ? shareEqual(previous[key], value, depth - 1, parents) : value;
    isEqual &&= existed && Object.is(kept, previous[key]);
    sharesNothing &&= Object.is(kept, value);
    return kept;
  });
  parents.pop();
  return (isEqual ? previous : sharesNothing ? next : shared) as T;
}
