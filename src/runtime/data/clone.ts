import { isTree } from './isPlainObject.js';
import { mapTree } from './mapTree.js';

/** A deep copy of the arrays and plain objects in a value. The rest, and any cycle, is shared. */
export const clone = <T>(value: T, parents: unknown[] = []): T =>
  isTree(value) && !parents.includes(value)
    ? (mapTree(value, child => clone(child, [...parents, value])) as T)
    : value;
