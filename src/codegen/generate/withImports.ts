const COMMENT_OR_STRING =
  /\/\*[^]*?\*\/|\/\/.*|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;

// A name that is neither a member's key nor after a dot. Outside comments and strings, whatever is
// not ASCII is part of a name, and that is much quicker to test than a Unicode property.
const REFERENCE =
  /(?<![\w$.\x80-\uffff])[A-Za-z$\x80-\uffff][\w$\x80-\uffff]*(?![\w$\x80-\uffff]|\??:)/g;

/** The names that generated code refers to. */
export const referencesIn = (code: string): Set<string> =>
  new Set(code.replace(COMMENT_OR_STRING, '""').match(REFERENCE));

/** A file's text, under those of the imports whose name it uses: an unused one fails `noUnusedLocals`. */
export function withImports(imports: Record<string, string>, code: string): string {
  const references = referencesIn(code);
  const used = Object.entries(imports)
    .filter(([name]) => references.has(name))
    .map(([, line]) => `${line}\n`);
  return `${used.join('')}${used.length ? '\n' : ''}${code.trim()}\n`;
}
