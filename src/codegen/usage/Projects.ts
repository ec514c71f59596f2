import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

export interface Project extends ts.ParsedCommandLine {
  /** The path of its tsconfig.json. */
  config: string;
}

const OUTPUT = /\.(d\.[cm]?ts|[cm]?jsx?)$/;
const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];

export const isInside = (folder: string, path: string): boolean =>
  resolve(path).startsWith(resolve(folder) + sep);

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The TypeScript projects that an app's files belong to. */
export class Projects {
  private readonly parsed = new Map<string, Project | undefined>();
  private readonly byFolder = new Map<string, Project | undefined>();

  /** That of the nearest tsconfig.json or, where it only refers to others, the one with this folder. */
  of(folder: string): Project | undefined {
    if (!this.byFolder.has(folder)) {
      const config = findUp(folder, ['tsconfig.json', 'jsconfig.json']);
      const family = this.withReferences(config);
      const own = family.find(({ fileNames }) => fileNames.some(file => isInside(folder, file)));
      this.byFolder.set(folder, own ?? family[0]);
    }
    return this.byFolder.get(folder);
  }

  /** The source of a file that a workspace package builds, whether or not it has been built. */
  sourceOf(output: string): string | undefined {
    if (!OUTPUT.test(output)) return undefined;
    const file = realPath(output);
    const marker = !isInstalled(file) && findUp(dirname(file), ['tsconfig.json', 'package.json']);
    if (!marker) return undefined;
    const home = dirname(marker);
    const settings = readdirSync(home)
      .filter(name => /^tsconfig.*\.json$/.test(name))
      .map(name => this.read(join(home, name))?.options ?? {});
    // A bundler writes to these with no word in any tsconfig.
    const usual = ['dist', 'build', 'lib'].map(name => join(home, name));
    const outs = [...settings.flatMap(each => [each.declarationDir, each.outDir]), ...usual];
    const roots = [...settings.map(each => each.rootDir), join(home, 'src'), home];
    return outs
      .flatMap(out => (out && isInside(out, file) ? relative(out, file).replace(OUTPUT, '') : []))
      .flatMap(name => roots.flatMap(root => (root ? join(root, name) : [])))
      .flatMap(stem => SOURCE_EXTENSIONS.map(extension => stem + extension))
      .find(existsSync);
  }

  private withReferences(config: string | undefined): Project[] {
    const configs = new Set(config ? [config] : []);
    for (const each of configs) {
      for (const reference of this.read(each)?.projectReferences ?? []) {
        configs.add(resolve(ts.resolveProjectReferencePath(reference)));
      }
    }
    return [...configs].flatMap(each => this.read(each) ?? []);
  }

  private read(config: string): Project | undefined {
    if (!this.parsed.has(config)) {
      const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
      const parsed = ts.getParsedCommandLineOfConfigFile(config, {}, host);
      this.parsed.set(config, parsed && { ...parsed, config });
    }
    return this.parsed.get(config);
  }
}

function findUp(folder: string, names: string[]): string | undefined {
  const found = names.map(name => join(folder, name)).find(existsSync);
  return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), names));
}

/** The path without links, also of a file that does not exist yet. */
export const realPath = (path: string): string =>
  existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
