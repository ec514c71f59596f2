import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

/** The folder of the package to measure: the one given, or this one, built if it is stale. */
export function builtPackage(given?: string): string {
  if (given) return resolve(given);
  const dist = join(root, 'dist');
  const builtAt = existsSync(dist) ? Math.min(...changeTimes(dist)) : 0;
  const changedAt = Math.max(
    ...changeTimes(join(root, 'src')),
    ...changeTimes(join(root, 'scripts/build')),
    statSync(join(root, 'tsdown.config.ts')).mtimeMs,
  );
  if (changedAt > builtAt) {
    execSync('npm run build', { cwd: root, stdio: ['ignore', process.stderr, process.stderr] });
  }
  return root;
}

function changeTimes(folder: string): number[] {
  const paths = ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })];
  return paths.map(path => statSync(join(folder, path)).mtimeMs);
}
