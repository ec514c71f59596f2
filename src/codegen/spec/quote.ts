/** Text from a spec, fit for a message: short, quoted, and with nothing that a terminal acts on. */
export const quote = (text: string): string =>
  printable(JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text));

const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Escapes control characters and those that reorder or break a line. */
export function printable(text: string): string {
  // Replacing by a function is slow even where nothing matches.
  if (text.search(UNPRINTABLE) < 0) return text;
  return text.replace(
    UNPRINTABLE,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
