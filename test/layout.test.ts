// ESLint holds the order of the folders. This looks for circles among the files within them.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const source = join(import.meta.dirname, '../src');

/** Types that recur through each other. */
const ALLOWED = [
  'runtime/contract/judge/members.ts runtime/contract/judge/variants.ts',
  'runtime/http/draft.ts runtime/http/endpoint.ts',
];

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(source, file), 'utf8'));
  return importedFiles
    .filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/js$/, 'ts')));
}

it('no file imports itself by way of others, type imports included', () => {
  const files = readdirSync(source, { recursive: true }).filter(file => file.endsWith('.ts'));
  const imports = new Map(files.map(file => [file, importsOf(file)]));
  const reachOf = file => {
    const reached = new Set(imports.get(file));
    for (const other of reached) imports.get(other)?.forEach(next => reached.add(next));
    return reached;
  };
  const reach = new Map(files.map(file => [file, reachOf(file)]));
  const circles = files
    .filter(file => reach.get(file).has(file))
    .map(file =>
      [...reach.get(file)]
        .filter(other => reach.get(other)?.has(file))
        .sort()
        .join(' '),
    );
  expect([...new Set(circles)].sort()).toEqual(ALLOWED);
});
