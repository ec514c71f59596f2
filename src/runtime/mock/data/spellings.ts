/** A path may type as text what a field has as a number, or the reverse. This gives a value both ways. */
export function spellings(value: unknown): unknown[] {
  if (typeof value === 'number') return [value, String(value)];
  return typeof value === 'string' && String(Number(value)) === value
    ? [value, Number(value)]
    : [value];
}
