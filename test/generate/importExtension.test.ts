import { readFileSync } from 'node:fs';
import { generate, lock } from 'openapi-gambit/codegen';
import { expect, test } from 'vitest';
import { findImportExtension } from '../../src/codegen/generate/findImportExtension.js';
import { answering, contentsOf, folderWith, ref, specWith } from '../spec/support.js';

const bundled = { module: 'esnext', moduleResolution: 'bundler' };
const project = (compilerOptions, more = {}) => ({ 'tsconfig.json': { compilerOptions, ...more } });
const esm = { 'package.json': { type: 'module' } };

test.each([
  ['Next.js', { ...project({ ...bundled, noEmit: true }), ...esm }, 'none'],
  ['ts-loader', project(bundled), 'none'],
  ['CommonJS', project({ module: 'commonjs' }), 'none'],
  ['NodeNext', project({ module: 'NodeNext', noEmit: true }), 'js'],
  ['node20', project({ module: 'node20' }), 'js'],
  ['ES modules that tsc emits', { ...project(bundled), ...esm }, 'js'],
  [
    'a base with comments',
    {
      ...project({}, { extends: './base' }),
      'base.json': '{ // a\n"compilerOptions": { "module": "node16", } }',
    },
    'js',
  ],
  ['a base that is missing', project({}, { extends: './base' }), 'js'],
  ['a broken tsconfig', { 'tsconfig.json': '{ "a' }, 'js'],
  [
    "Vite's template",
    {
      ...esm,
      'tsconfig.json': { files: [], references: [{ path: './node.json' }, { path: './app.json' }] },
      'node.json': { compilerOptions: { module: 'nodenext' }, include: ['vite.config.ts'] },
      'app.json': { compilerOptions: { ...bundled, noEmit: true }, include: ['src'] },
    },
    'none',
  ],
])('suits %s', (_, files, extension) => {
  expect(findImportExtension(folderWith({ 'package.json': {}, ...files })('src/api'))).toBe(
    extension,
  );
});

test.each([
  [undefined, ''],
  ['js', '.js'],
  ['ts', '.ts'],
])('%s holds for every import of the module and of its lock', async (importExtension, suffix) => {
  const spec = specWith({ '/a': { get: answering(ref('A')) } }, { A: {} });
  const at = folderWith({ spec, 'package.json': {}, ...project(bundled) });
  await generate({ spec: at('spec'), out: at('api'), importExtension });
  await lock({ spec: at('spec'), api: at('api'), out: at('lock') });
  const code = ['api', 'lock'].flatMap(name => Object.values(contentsOf(at(name)))).join();
  const suffixes = [...code.matchAll(/from "\.[./\w]*\/\w+(.*)"/g)].map(([, found]) => found);
  expect(new Set(suffixes)).toEqual(new Set([suffix]));
  expect(readFileSync(at('lock/contract.test-d.ts'), 'utf8')).toContain(`"../api/index${suffix}"`);
});
