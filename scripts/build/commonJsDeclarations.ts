import type { Rolldown } from 'tsdown';

/** Copies each `.d.ts` to a `.d.cts`, which spares a second run of the compiler. */
export const commonJsDeclarations = (): Rolldown.Plugin => ({
  name: 'commonjs-declarations',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk' || !file.fileName.endsWith('.d.ts')) continue;
        this.emitFile({
          type: 'asset',
          fileName: file.fileName.replace(/ts$/, 'cts'),
          source: file.code.replace(/((?:from |import\(?\s?)"\.[^"]*)\.js"/g, '$1.cjs"'),
        });
      }
    },
  },
});
