type Tree = Record<string, unknown>;

/**
 * A copy of an array or a plain object, with each value replaced. `__proto__` stays a key, and a
 * hidden property stays, and stays hidden.
 */
export function mapTree(tree: Tree, replace: (value: unknown, key: string) => unknown): Tree {
  if (Array.isArray(tree)) return tree.map((value, index) => replace(value, `${index}`)) as never;
  const keys = Object.getOwnPropertyNames(tree);
  const copy = Object.fromEntries(keys.map(key => [key, replace(tree[key], key)]));
  for (const key of keys) {
    if (!{}.propertyIsEnumerable.call(tree, key)) {
      Object.defineProperty(copy, key, { enumerable: false });
    }
  }
  return copy;
}
