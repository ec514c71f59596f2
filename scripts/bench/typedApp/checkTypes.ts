import { join } from 'node:path';
import { root } from '../builtPackage.js';
import { runNode } from '../runNode.js';
import type { Workspace } from '../Workspace.js';

export const COMPILERS = {
  'TypeScript 5.9': [join(root, 'node_modules/typescript/bin/tsc')],
  // Each of its parallel checkers would repeat the shared work, and count it again.
  'TypeScript 7': [join(root, 'node_modules/typescript-7/bin/tsc'), '--singleThreaded'],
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

/** What RTK's generator writes for GitHub's spec has errors of its own, which are not the app's. */
function hasOnlyRtkErrors(output: string): boolean {
  const errors = output.match(/^.*error TS\d+/gm) ?? [];
  return errors.length > 0 && errors.every(error => error.startsWith('rtkApi.ts('));
}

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
  const output = runNode(args, workspace.folder, hasOnlyRtkErrors);
  const count = /^Instantiations:\s+(\d+)/m.exec(output)?.[1];
  if (!count) throw new Error(`${compiler} printed no instantiations:\n${output}`);
  return Number(count);
}
