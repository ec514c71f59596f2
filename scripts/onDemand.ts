import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/**
 * Installs packages that are too large for the normal install under `.cache/<name>/`, once, and
 * returns that `node_modules` folder. Give exact versions: `onDemand('prism', ['a@1.2.3'])`.
 */
export function onDemand(name: string, packages: string[]): string {
  const folder = resolve(import.meta.dirname, '../.cache', name);
  const stamp = join(folder, 'installed.txt');
  const wanted = packages.join('\n');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
    console.error(`Installing ${packages.join(', ')} in .cache/${name}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    execFileSync('npm', ['install', '--no-audit', '--no-fund', '--ignore-scripts', ...packages], {
      cwd: folder,
      stdio: ['ignore', process.stderr, process.stderr],
      shell: process.platform === 'win32',
    });
    writeFileSync(stamp, wanted);
  }
  return join(folder, 'node_modules');
}

/** The path of GitHub's spec in one version of `@octokit/openapi`. */
export function githubSpec(version = '24.0.0'): string {
  const modules = onDemand(`github-${version}`, [`@octokit/openapi@${version}`]);
  return join(modules, '@octokit/openapi/generated/api.github.com.json');
}
