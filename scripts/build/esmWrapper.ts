import type { Rolldown } from 'tsdown';

/** Gives a CommonJS entry an ES module that re-exports it, so that its libraries ship once. */
export const esmWrapper = (entry: string): Rolldown.Plugin => ({
  name: 'esm-wrapper',
  generateBundle(_, bundle) {
    const chunk = bundle[`${entry}.cjs`];
    if (chunk?.type !== 'chunk') throw new Error(`The build has no ${entry}.cjs.`);
    const source = `import entry from './${entry}.cjs';\n\nexport const { ${chunk.exports.join(', ')} } = entry;\n`;
    this.emitFile({ type: 'asset', fileName: `${entry}.js`, source });
  },
});
