import { join } from 'node:path';
import { root } from '../builtPackage.js';
import { runNode } from '../runNode.js';
import type { Workspace } from '../Workspace.js';

export const COMPILERS = {
  '5.9': [join(root, 'node_modules/typescript/bin/tsc')],
  // Each of its parallel checkers would repeat the shared work, and count it again.
  '7': [join(root, 'node_modules/typescript-7/bin/tsc'), '--singleThreaded'],
};

export type Compiler = keyof typeof COMPILERS;

/** A project of one file and what it imports, with the options of a usual Vite app. */
export const projectOf = (file: string) => ({
  compilerOptions: {
    target: 'ES2022',
    lib: ['ES2023', 'DOM', 'DOM.Iterable'],
    module: 'ESNext',
    moduleResolution: 'bundler',
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  },
  files: [file],
});

/** Type-checks an app, and returns the count of instantiations. A type error throws. */
export function countInstantiations(
  workspace: Workspace,
  compiler: Compiler,
  name: string,
  source: string,
): number {
  workspace.write(`${name}.ts`, source);
  const project = workspace.write(`tsconfig.${name}.json`, JSON.stringify(projectOf(`${name}.ts`)));
  const args = [...COMPILERS[compiler], '--project', project, '--extendedDiagnostics'];
  const output = runNode(args, workspace.folder);
  const count = /^Instantiations:\s+(\d+)/m.exec(output)?.[1];
  if (!count) throw new Error(`TypeScript ${compiler} printed no instantiations:\n${output}`);
  return Number(count);
}
