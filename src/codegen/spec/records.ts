export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A record without a prototype, so that `__proto__` and `constructor` are keys like any other. */
export function record<Value>(
  entries: Iterable<readonly [string, Value]> = [],
): Record<string, Value> {
  const result: Record<string, Value> = Object.create(null);
  for (const [key, value] of entries) result[key] = value;
  return result;
}

/** The same object without its undefined members, as the model is plain JSON. */
export function defined<Members extends object>(members: Members): Members {
  const result = {} as Members;
  for (const key in members) if (members[key] !== undefined) result[key] = members[key];
  return result;
}

/** Orders text the same way in every locale. */
export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
