// Runs types-test/ under tsd (TypeScript 5.9), and under TypeScript 6 and 7.
// Usage: npm run test:types [part of a file name]
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import type * as Tsd from 'tsd';
import ts from 'typescript';

// Node cannot see the named exports of this CommonJS module.
const { default: tsd, formatter } = createRequire(import.meta.url)('tsd') as typeof Tsd;

const root = resolve(import.meta.dirname, '../..');
const folder = join(root, 'types-test');
const filter = process.argv[2] ?? '';
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter(file => /\.test-d\.tsx?$/.test(file) && file.includes(filter))
  .map(file => join(folder, file));
if (!files.length) throw new Error(`No type test matches "${filter}".`);

const CURRIED = ['expectType', 'expectNotType', 'expectNotAssignable'];

/**
 * Under a plain compiler, tsd's `expectType<T>(x)` checks only assignability. So each test is copied
 * with `expectType<T>()(x)`, which `exactAssertions.ts` can judge, and its imports pointed back.
 */
function forPlainCompiler(file: string): string {
  const text = readFileSync(file, 'utf8');
  const edits: [start: number, end: number, replacement: string][] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && CURRIED.includes(node.expression.getText())) {
      edits.push([node.arguments.pos, node.arguments.pos, ')(']);
    } else if (ts.isStringLiteral(node) && isModuleName(node)) {
      const target =
        node.text === 'tsd'
          ? join(root, 'scripts/checks/exactAssertions.js')
          : node.text.startsWith('.') && resolve(dirname(file), node.text);
      if (target) edits.push([node.getStart(), node.end, JSON.stringify(target)]);
    }
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  return edits
    .sort((a, b) => b[0] - a[0])
    .reduce((code, [start, end, put]) => code.slice(0, start) + put + code.slice(end), text);
}

const isModuleName = ({ parent }: ts.Node): boolean =>
  ts.isImportDeclaration(parent) || ts.isImportTypeNode(parent.parent);

function compile(compiler: string, project: string): Promise<boolean> {
  const tsc = join(root, 'node_modules', compiler, 'bin/tsc');
  const child = spawn(process.execPath, [tsc, '-p', project], { stdio: 'inherit' });
  return new Promise(done => child.on('close', code => done(code === 0)));
}

async function runTsd(): Promise<boolean> {
  const found = await tsd({
    cwd: root,
    typingsFile: 'src/runtime/index.ts',
    testFiles: files.map(file => relative(root, file)),
  });
  // The tests run on the source, which tsd would have us publish.
  const diagnostics = found.filter(({ message }) => !message.includes('part of the `files` list'));
  if (diagnostics.length) console.error(formatter(diagnostics, true));
  return diagnostics.length === 0;
}

mkdirSync(join(root, '.cache'), { recursive: true });
const copies = mkdtempSync(join(root, '.cache/types-test-'));
try {
  for (const file of files) {
    const copy = join(copies, relative(folder, file));
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, forPlainCompiler(file));
  }
  const config = { extends: join(root, 'tsconfig.json'), include: ['**/*'] };
  writeFileSync(join(copies, 'tsconfig.json'), JSON.stringify(config));
  const runs = {
    'TypeScript 6': compile('typescript-6', copies),
    'TypeScript 7': compile('typescript-7', copies),
    'tsd, TypeScript 5.9': runTsd(),
  };
  for (const [name, run] of Object.entries(runs)) {
    const passed = await run;
    console.log(`${name}: ${files.length} type test files ${passed ? 'passed' : 'FAILED'}`);
    if (!passed) process.exitCode = 1;
  }
} finally {
  rmSync(copies, { recursive: true });
}
