type Tree = Record<string, unknown>;

/**
 * A copy of an array or a plain object, with each value replaced. `__proto__` stays a key, and a
 * hidden property stays, and stays hidden.
 */
export function mapTree(tree: Tree, replace: (value: unknown, key: string) => unknown): Tree {
  if (Array.isArray(tree)) return tree.map((value, index) => replace(value, `${index}`)) as never;
  const copy = { ...tree };
  Object.getOwnPropertyNames(tree).forEach(key => {
    const value = replace(tree[key], key);
    if (Object.hasOwn(copy, key)) copy[key] = value;
    else Object.defineProperty(copy, key, { value, writable: true, configurable: true });
  });
  return copy;
}
