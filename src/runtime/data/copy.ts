/**
 * A shallow copy that is about to gain properties. After a spread, Node 20 builds a new hidden class
 * for each such object, which is slow and takes memory.
 */
export const copy = <T extends object>(value: T): T => Object.assign({}, value);
