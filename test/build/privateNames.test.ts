import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { PRIVATE_NAMES } from '../../scripts/build/shortenPrivateNames.js';

const root = join(import.meta.dirname, '../..');
const filesIn = (folder, pattern = /\.ts$/) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter(file => pattern.test(file))
    .map(file => join(root, folder, file));

/** The private names that stand in these files as nodes of some kind, each with its file. */
function privateNames(files, nameOf) {
  const found = [];
  for (const file of files) {
    const visit = node => {
      if (PRIVATE_NAMES.includes(nameOf(node))) found.push(`${nameOf(node)} in ${file}`);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  }
  return found;
}
const asKey = node =>
  ts.isPropertyAssignment(node) || ts.isTypeElement(node) ? node.name?.text : undefined;

it('no name that the build shortens is a key that generated code writes, or the slice stores', () => {
  const generated = filesIn(
    'test/generated',
    /(actions|shapes|streams|entities|definition|mock)\.ts$/,
  );
  const stored = filesIn('src/runtime/cache', /(slice|sliceActions|dehydrate)\.ts$/);
  const contracts = filesIn(
    'src/runtime',
    /(endpoint|definition|Shape|StreamFormat|[oO]ptions)\.ts$/,
  );
  expect(privateNames([...generated, ...stored, ...contracts], asKey)).toEqual([]);
});

it('none is read through a string, or exported', () => {
  const asTextOrExport = node => {
    if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) return node.text;
    return ts.isExportSpecifier(node) ? node.name.text : undefined;
  };
  expect(privateNames(filesIn('src/runtime'), asTextOrExport)).toEqual([]);
});

it('none is a member of the public interface, which the type tests use', () => {
  const asMember = node => (ts.isPropertyAccessExpression(node) ? node.name.text : asKey(node));
  expect(privateNames(filesIn('types-test', /\.test-d\.tsx?$/), asMember)).toEqual([]);
});
