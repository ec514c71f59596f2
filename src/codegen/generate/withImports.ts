const COMMENT_OR_STRING =
  /\/\*[^]*?\*\/|\/\/.*|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;

// A name that is neither a member's key nor after a dot.
const REFERENCE = /(?<![\p{IDC}$.])[\p{IDS}$][\p{IDC}$]*(?![\p{IDC}$]|\??:)/gu;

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
