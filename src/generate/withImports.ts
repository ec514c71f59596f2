const COMMENT_OR_STRING =
  /\/\*[^]*?\*\/|\/\/.*|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/g;

/** A file's text, under those of the imports whose name it uses: an unused one fails `noUnusedLocals`. */
export function withImports(imports: Record<string, string>, code: string): string {
  const bare = code.replace(COMMENT_OR_STRING, '""');
  const used = Object.entries(imports)
    .filter(([name]) =>
      new RegExp(`(?<![\\w$.])${name.replace('$', '\\$')}(?![\\w$]|\\??:)`).test(bare),
    )
    .map(([, line]) => `${line}\n`);
  return `${used.join('')}${used.length ? '\n' : ''}${code.trim()}\n`;
}
