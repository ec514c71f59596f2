import type { Rolldown } from 'tsdown';

// The compiler's code stands inside two arrow functions, which run at once. V8 cannot know that, so it
// skims each before it parses it. A `function` in parentheses it parses straight away.
const WRAPPERS = [/\(\((\w+,\w+)\)=>{(?=\n\/\*!)/, /(?<={};)\((\w+)=>{(?="use strict")/];

/** Nearly halves the time that the inlined, minified TypeScript takes to load. */
export const eagerCompiler = (): Rolldown.Plugin => ({
  name: 'eager-compiler',
  generateBundle(_, bundle) {
    const chunk = Object.values(bundle).find(({ fileName }) => fileName.startsWith('typescript-'));
    if (chunk?.type !== 'chunk') throw new Error('The build has no chunk for TypeScript.');
    chunk.code = WRAPPERS.reduce((code, wrapper) => {
      if (!wrapper.test(code)) throw new Error(`TypeScript's chunk no longer has ${wrapper}.`);
      return code.replace(wrapper, '(function($1){');
    }, chunk.code);
  },
});
