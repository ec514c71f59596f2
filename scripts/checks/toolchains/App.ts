import { execFile, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { builtPackage, root } from '../../bench/builtPackage.js';
import { onDemand } from '../../onDemand.js';

const { name, dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

// No tool reports home.
process.env.NEXT_TELEMETRY_DISABLED = '1';

/** Packs the package, built first if it is stale, and returns the tarball's path. */
export function pack(folder: string): string {
  mkdirSync(folder, { recursive: true });
  const args = ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder];
  const file = execFileSync('npm', args, { cwd: builtPackage(), encoding: 'utf8' });
  return join(folder, file.trim());
}

/**
 * A copy of an app, with the tarball installed. Its package.json gives exact versions of its other
 * packages, which are installed once under `.cache/<toolchain>/`, above the copy.
 */
export class App {
  readonly folder: string;
  private readonly modules: string;

  constructor(toolchain: string, source: string, tarball: string) {
    const manifest = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
    const wanted = { ...dependencies, ...manifest.dependencies, ...manifest.devDependencies };
    const packages = Object.entries(wanted)
      .filter(([each]) => each !== name)
      .map(([each, version]) => `${each}@${version}`);
    this.modules = realpathSync(onDemand(toolchain, packages.sort()));
    this.folder = join(dirname(this.modules), `${basename(dirname(source))}-${basename(source)}`);
    rmSync(this.folder, { recursive: true, force: true });
    cpSync(source, this.folder, { recursive: true });
    const installed = join(this.folder, 'node_modules', name);
    mkdirSync(installed, { recursive: true });
    execFileSync('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1']);
  }

  /** The path of one of the toolchain's commands. */
  bin(tool: string): string {
    return join(this.modules, '.bin', tool);
  }

  /** Runs a program in the app's folder, and returns all that it printed. */
  run(program: string, ...args: string[]): Promise<string> {
    return new Promise((done, fail) => {
      execFile(program, args, { cwd: this.folder }, (error, output, errors) =>
        error ? fail(new Error(`${error.message}\n${output}`)) : done(output + errors),
      );
    });
  }

  /** Runs the installed `openapi-gambit`. */
  gambit(...args: string[]): Promise<string> {
    return this.run(process.execPath, `node_modules/${name}/dist/node/bin.cjs`, ...args);
  }
}
