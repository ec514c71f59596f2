import { buildSync } from 'esbuild';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Stack } from './Benchmark.js';
import { root } from './builtPackage.js';
import { runNode } from './runNode.js';
import type { Workspace } from './Workspace.js';

/**
 * Runs one of `app/programs/` with one of `app/stacks/` or `app/screens/`, as a production bundle in
 * a fresh process, and returns its figures. To profile one: `node --expose-gc --cpu-prof <bundle> '<input>'`.
 */
export function runProgram<Figure extends string>(
  workspace: Workspace,
  program: string,
  stack: Stack,
  input: object = {},
  folder: 'stacks' | 'screens' = 'stacks',
): Record<Figure, number> {
  const outfile = workspace.path(`bundles/${program}-${stack}.mjs`);
  if (!existsSync(outfile)) {
    workspace.generate(join(root, 'schema/shelter.yaml'), 'shelter');
    workspace.generate(join(root, 'schema/shelter.yaml'), 'shelterEntities', '--entities');
    const contents = `import { measure } from './programs/${program}.js';
      import { createStack } from './${folder}/${stack}.js';
      const figures = await measure(createStack, JSON.parse(process.argv[2]));
      process.stdout.write(JSON.stringify(figures), () => process.exit());`;
    buildSync({
      stdin: { contents, resolveDir: workspace.folder },
      absWorkingDir: workspace.folder,
      outfile,
      bundle: true,
      format: 'esm',
      target: 'es2022',
      external: ['node:*', 'jsdom'],
      define: { 'process.env.NODE_ENV': '"production"' },
    });
  }
  return JSON.parse(runNode(['--expose-gc', outfile, JSON.stringify(input)], workspace.folder));
}
