import { isTree } from './isPlainObject.js';
import { mapTree } from './mapTree.js';

const isJsonLeaf = (value: unknown): boolean =>
  value == null ||
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  Number.isFinite(value);

/** True if the value comes back from JSON as it went in. A hidden property would not. */
export const isJson = (value: unknown, parents: unknown[] = []): boolean =>
  isTree(value)
    ? !parents.includes(value) &&
      Object.getOwnPropertyNames(value).every(key => isJson(value[key], [...parents, value]))
    : isJsonLeaf(value);

/** A copy that JSON can hold: an Error becomes its message, and what has no JSON form null. */
export function toJson(value: unknown, parents: unknown[] = []): unknown {
  // A React element is a plain object too, but leads into React's whole tree.
  if (isTree(value) && !parents.includes(value) && !value.$$typeof) {
    return mapTree(value, child => toJson(child, [...parents, value]));
  }
  if (value instanceof Error) return value.message;
  if (isJsonLeaf(value)) return value ?? null;
  const { toJSON } = value as { toJSON?: () => unknown };
  return typeof toJSON === 'function' ? toJson(toJSON.call(value), parents) : null;
}
