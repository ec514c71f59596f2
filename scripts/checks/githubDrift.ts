// Holds `drift` and the type test to GitHub's spec. Too heavy for CI.
// Usage: npm run check:github-drift
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Change } from '../../src/codegen/index.js';
import { githubSpec } from '../onDemand.js';

const root = resolve(import.meta.dirname, '../..');
const dir = join(root, '.cache/github-drift');
const [before, after] = [githubSpec('23.0.2'), githubSpec('24.0.0')];

function timed(
  label: string,
  args: string[],
): { code: number | null; out: string; seconds: number } {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: dir,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  console.log(`${label}: ${seconds.toFixed(1)} s`);
  return { code: status, out: stdout, seconds };
}

function gambit(label: string, expected: number, ...args: string[]): ReturnType<typeof timed> {
  const result = timed(label, ['--import', 'tsx', join(root, 'src/codegen/cli/bin.ts'), ...args]);
  assert.equal(result.code, expected, `${label} exited with ${result.code}`);
  return result;
}

function compile(label: string, compiler: string, folder: string): string[] {
  const config = { extends: join(root, 'tsconfig.json'), include: [folder] };
  writeFileSync(join(dir, 'tsconfig.json'), JSON.stringify(config));
  const { code, out } = timed(label, [join(root, 'node_modules', compiler, 'bin/tsc'), '-p', '.']);
  const errors = out.split('\n').filter(Boolean);
  assert.equal(code === 0, errors.length === 0, `${compiler} crashed`);
  return errors;
}

mkdirSync(dir, { recursive: true });
const first = gambit('generate 23.0.2', 0, 'generate', before, '--out', 'api');
gambit('lock 23.0.2', 0, 'lock', before, '--api', 'api', '--out', 'old');
const second = gambit('generate 24.0.0', 0, 'generate', after, '--out', 'api');
const drift = gambit('drift', 1, 'drift', before, after, '--format', 'json');
const { breaking, changes } = JSON.parse(drift.out) as { breaking: number; changes: Change[] };
const removed = changes.filter(({ rule }) => rule === 'operation-removed');
console.log(
  `${changes.length} changes, ${breaking} breaking, ${removed.length} operations removed`,
);
assert.equal(removed.length, 17);
assert.ok(
  drift.seconds <= first.seconds + second.seconds,
  'drift took longer than generating from both',
);

gambit('lock 24.0.0', 0, 'lock', after, '--api', 'api', '--out', 'new');
assert.equal(gambit('drift from that lock', 0, 'drift', 'new', after).out.trim(), 'No drift.');
for (const compiler of ['typescript-7', 'typescript']) {
  assert.deepEqual(compile(`the lock against itself, ${compiler}`, compiler, 'new'), []);
}

const errors = compile('the old lock against 24.0.0, typescript-7', 'typescript-7', 'old');
const failing = new Set(errors.map(line => /to type '"(\w+): /.exec(line)?.[1] ?? line));
const reported = new Set(changes.filter(one => one.level === 'breaking').map(one => one.action));
console.log(
  `The type test fails for ${failing.size} of the ${reported.size} operations that break.`,
);
assert.deepEqual(
  [...failing].filter(action => !reported.has(action)),
  [],
);
assert.ok(removed.every(({ action }) => failing.has(action)));
