// A parser reads an unquoted `01` or `1.10` as a number, but the place may call for text. So the
// text of each scalar that would not print back as it was written is kept beside its container.
const spellings = new WeakMap<object, Map<string, string>>();

/** How a member was written, where that is not what `String` gives for it. */
export const spellingOf = (container: unknown, key: string): string | undefined =>
  spellings.get(container as object)?.get(key);

/** Sets a member of a parsed object or array. `__proto__` is a key like any other. */
export function put(container: object, key: string, value: unknown, written?: string): void {
  if (key === '__proto__')
    Object.defineProperty(container, key, {
      value,
      enumerable: true,
      configurable: true,
      writable: true,
    });
  else (container as Record<string, unknown>)[key] = value;

  if (written === undefined || written === String(value)) spellings.get(container)?.delete(key);
  else spellings.set(container, (spellings.get(container) ?? new Map()).set(key, written));
}
