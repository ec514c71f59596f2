interface Paired<Item> {
  pairs: [before: Item, after: Item][];
  removed: Item[];
  added: Item[];
}

/** Pairs old items with new ones by the first key, what is left by the second, and so on. */
export function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keys: ((item: Item) => string | number | undefined)[],
): Paired<Item> {
  const result: Paired<Item> = { pairs: [], removed: [...before], added: [...after] };
  for (const key of keys) {
    const waiting = new Map(result.added.map(item => [key(item), item]));
    waiting.delete(undefined);
    const paired = new Set<Item>();
    result.removed = result.removed.filter(item => {
      const partner = waiting.get(key(item));
      if (partner === undefined) return true;
      waiting.delete(key(item));
      paired.add(partner);
      result.pairs.push([item, partner]);
      return false;
    });
    result.added = result.added.filter(item => !paired.has(item));
  }
  return result;
}
