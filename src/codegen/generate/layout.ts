export const indent = (code: string): string => `  ${code.replace(/\n(?!\n)/g, '\n  ')}`;

/** Members in braces, one a line. */
export const block = (members: string[]): string =>
  members.length ? `{\n${indent(members.join('\n'))}\n}` : '{}';

/** Distinct types as one. */
export function union(types: string[]): string {
  const distinct = [...new Set(types)];
  return distinct.includes('unknown') ? 'unknown' : distinct.join(' | ') || 'never';
}

/** Items by key, in the order of their first appearance. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups];
}
