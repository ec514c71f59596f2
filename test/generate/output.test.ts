import { build } from 'esbuild';
import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { generate } from 'openapi-gambit/codegen';
import { emitDeclarations, strictCompile } from '../../scripts/checks/strictCompile.js';
import { replaceFiles } from '../../src/codegen/generate/replaceFiles.js';
import { writeOutput } from '../../src/codegen/generate/writeOutput.js';
import { answering, contentsOf, folderWith, ref, root, specWith } from '../spec/support.js';

const spec = `${root}/schema/operations.yaml`;

test('the order of paths and schemas does not show in the output', async () => {
  const paths = { '/a': { get: answering(ref('A')), put: {} }, '/b': { get: answering(ref('B')) } };
  const schemas = { A: { type: 'string' }, B: { type: 'integer' } };
  const reversed = object => Object.fromEntries(Object.entries(object).reverse());
  const at = folderWith({
    one: specWith(paths, schemas),
    two: specWith(reversed({ ...paths, '/a': reversed(paths['/a']) }), reversed(schemas)),
  });
  for (const name of ['one', 'two'])
    await generate({ spec: at(name), out: at('out', name), validators: true });
  expect(contentsOf(at('out/two'))).toEqual(contentsOf(at('out/one')));
});

test('a second run touches only what changed, and deletes only its own files', async () => {
  const out = folderWith({ 'mine.ts': 'export {};' });
  await generate({ spec, out: out(), validators: true });
  const before = statSync(out('schema.ts')).ino;
  expect((await generate({ spec, out: out() })).changed).toEqual([
    'manifest.json',
    'validators.ts',
  ]);
  expect(statSync(out('schema.ts')).ino).toBe(before);
  expect([existsSync(out('mine.ts')), existsSync(out('validators.ts'))]).toEqual([true, false]);
});

test.each(['index.ts', 'manifest.json'])(
  "a user's own %s stops the run before anything is written",
  async name => {
    const out = folderWith({ [name]: '{}' });
    await expect(generate({ spec, out: out() })).rejects.toThrow(
      `${name}: This file is in the way`,
    );
    expect(contentsOf(out())).toEqual({ [name]: '{}' });
  },
);

test('a generated file that the user replaced, a link and a path in the manifest are not ours', async () => {
  const at = folderWith({ 'outside.json': 'mine' });
  await generate({ spec, out: at('api'), validators: true });
  writeFileSync(at('api/validators.ts'), 'mine');
  symlinkSync(at('outside.json'), at('api/link.json'));
  const manifest = JSON.parse(readFileSync(at('api/manifest.json'), 'utf8'));
  manifest.files.push('../outside.json', 'link.json');
  writeFileSync(at('api/manifest.json'), JSON.stringify(manifest));
  await generate({ spec, out: at('api') });
  expect(contentsOf(at('api'))).toMatchObject({ 'validators.ts': 'mine', 'link.json': 'mine' });
});

test('a merge conflict is mended by generating again, and CRLF is no change', async () => {
  const out = folderWith();
  await generate({ spec, out: out() });
  const files = contentsOf(out());
  writeFileSync(out('manifest.json'), `<<<<<<< ours\n${files['manifest.json']}`);
  writeFileSync(out('schema.ts'), files['schema.ts'].replaceAll('\n', '\r\n'));
  expect((await generate({ spec, out: out() })).changed).toEqual(['manifest.json']);
});

test("one command does not take over the other's folder, nor a file", async () => {
  const at = folderWith({ file: '' });
  await writeOutput(at('lock'), { 'contract.json': '{}' }, { command: 'lock' });
  await expect(generate({ spec, out: at('lock') })).rejects.toThrow('holds the output of `lock`');
  await expect(generate({ spec, out: at('file') })).rejects.toThrow('cannot be written');
});

test('a write that fails leaves the earlier files whole', () => {
  const out = folderWith({ 'a.ts': 'old' });
  expect(() =>
    replaceFiles(
      out(),
      new Map([
        ['a.ts', 'new'],
        ['no/b.ts', 'new'],
      ]),
    ),
  ).toThrow();
  expect(contentsOf(out())).toEqual({ 'a.ts': 'old' });

  // This one fails after a.ts was replaced.
  mkdirSync(out('no'));
  writeFileSync(out('no/b.ts'), 'old');
  expect(() =>
    replaceFiles(
      out(),
      new Map([
        ['a.ts', 'new'],
        ['no/b.ts', undefined],
      ]),
    ),
  ).toThrow();
  expect(readFileSync(out('a.ts'), 'utf8')).toBe('old');
});

test('the config may rename an operation and change its kind', async () => {
  const out = folderWith();
  await generate({
    spec,
    out: out(),
    operations: { 'post /statuses': { name: 'findAll', kind: 'read' } },
  });
  const { findAll, Constants } = await import(out('index.ts'));
  expect([findAll.endpoint.kind, findAll.DONE, Constants.FIND_ALL]).toEqual([
    'read',
    'FIND_ALL_DONE',
    'FIND_ALL',
  ]);
});

test.each([
  [{ out: undefined }, '"out" is missing'],
  [{ includes: ['a'] }, 'no option "includes"'],
  [{ include: 'cats' }, 'should be a list'],
  [{ prefix: 'a|b' }, '"prefix" is not valid'],
  [{ clientParams: ['x-tenant'] }, 'The spec writes it "X-Tenant"'],
  [{ operations: { 'GET /cat': {} } }, '"GET /cat", which is no operation'],
  [{ operations: { 'GET /cats': { name: 'a b' } } }, "cannot be an action's name"],
])('generate refuses %j', async (options, message) => {
  await expect(generate({ spec, out: folderWith()(), ...options })).rejects.toThrow(message);
});

test.each([
  ['typescript-7', {}],
  ['typescript', { module: 'ESNext', moduleResolution: 'Bundler', declaration: true }],
])('the output compiles under the strictest settings of %s %j', async (compiler, settings) => {
  const at = folderWith({
    empty: specWith({}),
    bare: specWith({ '/a': { get: { description: 'paths[ $api' } } }),
    'out/app.ts': `import { addTeam, createApi } from './types/index.js';
      export const again = addTeam.with({ timeout: 1 });
      export const team = createApi().teams.addTeam({ requestBody: { label: 'a' } }).then(body => body);`,
  });
  for (const name of ['types', 'operations', 'swagger'])
    await generate({
      spec: `${root}/schema/${name}.yaml`,
      out: at('out', name),
      validators: true,
      mock: true,
    });
  for (const name of ['empty', 'bare']) await generate({ spec: at(name), out: at('out', name) });
  expect(strictCompile(at('out'), emitDeclarations(at()), compiler, settings).output).toBe('');
});

test('a bundle holds only the operations that it imports', async () => {
  const at = folderWith({
    'app.ts': "export { createClient, createReducer, getToy } from './api/index.js';",
  });
  await generate({ spec, out: at('api') });
  const { outputFiles } = await build({
    entryPoints: [at('app.ts')],
    bundle: true,
    write: false,
    format: 'esm',
    external: ['openapi-gambit/*'],
  });
  expect(outputFiles[0].text.match(/constant: "\w+"/g)).toEqual(['constant: "GET_TOY"']);
});

test("an editor shows an action's summary and arguments, and each parameter's description", async () => {
  const code = "import { getToy } from './api/index.js';\ngetToy({ id: 1, toy: 'a', filter: {} });";
  const at = folderWith({ 'app.ts': code });
  await generate({ spec, out: at('api') });
  const paths = { 'openapi-gambit/generated': [`${emitDeclarations(at())}/generated.d.ts`] };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.NodeNext,
      types: [],
      paths,
    }),
    getScriptFileNames: () => [at('app.ts')],
    getScriptVersion: () => '1',
    getScriptSnapshot: file => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const hover = position => service.getQuickInfoAtPosition(at('app.ts'), position);
  for (const position of [code.indexOf('getToy'), code.lastIndexOf('getToy')]) {
    expect(ts.displayPartsToString(hover(position).displayParts)).toMatch(
      /id: number;\s+toy: string;/,
    );
  }
  const action = hover(code.indexOf('getToy'));
  expect(ts.displayPartsToString(action.documentation)).toContain('One toy.');
  expect(action.tags.map(tag => tag.name)).toEqual(['deprecated']);
  expect(ts.displayPartsToString(hover(code.indexOf('filter')).documentation)).toBe(
    'Which parts to show.',
  );
});
