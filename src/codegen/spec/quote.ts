/** Text from a spec, fit for a message: short, quoted, and with nothing that a terminal acts on. */
export const quote = (text: string): string =>
  printable(JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text));

/** Escapes control characters and those that reorder or break a line. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
