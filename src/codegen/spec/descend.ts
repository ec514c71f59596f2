import type { Cursor } from './Cursor.js';

/** What a JSON pointer leads to from a place, if anything. */
export function descend(base: Cursor, pointer: string): Cursor | undefined {
  let at = base;
  for (const step of pointer === '/' ? [] : pointer.split('/').slice(1)) {
    const key = readingsOf(step).find(text => at.get(text) !== undefined);
    if (key === undefined) return undefined;
    at = at.at(key);
  }
  return at;
}

/** A pointer should be percent-encoded, but many tools write a name as it is. */
const readingsOf = (step: string): string[] =>
  /[%~]/.test(step)
    ? [decode(step), step].map(text => text.replaceAll('~1', '/').replaceAll('~0', '~'))
    : [step];

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
