type Tree = Record<string, unknown>;

/** A copy of an array or a plain object, with each value replaced. `__proto__` stays a key. */
export const mapTree = (tree: Tree, replace: (value: unknown, key: string) => unknown): Tree =>
  (Array.isArray(tree)
    ? tree.map((value, index) => replace(value, `${index}`))
    : Object.fromEntries(
        Object.entries(tree).map(([key, value]) => [key, replace(value, key)]),
      )) as Tree;
