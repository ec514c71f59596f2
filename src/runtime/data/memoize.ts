/** Makes one value for each object, and keeps it for as long as that lives. `extra` serves only the first time. */
export function memoize<Key extends object, Value, Extra = void>(
  make: (key: Key, extra: Extra) => Value,
): (key: Key, extra: Extra) => Value {
  const made = new WeakMap<Key, Value>();
  return (key, extra) => made.get(key) ?? (made.set(key, make(key, extra)).get(key) as Value);
}
