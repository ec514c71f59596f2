import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { isGenerated } from './generatedFolders.js';
import { realPath, type Projects } from './Projects.js';

export const DECLARATIONS = /\.d\.[cm]?ts$/;

/** Where an import leads. */
export type Target =
  | { is: 'generated' | 'file'; file: string }
  /** A path of the app with no file. The generated folder is often ignored by git, and so missing. */
  | { is: 'missing' }
  /** A style sheet, an image or a part of Node. */
  | { is: 'asset' }
  | { is: 'uninstalled' };

/** Resolves each import by the tsconfig.json of its own file, and a built file to its source. */
export class Modules {
  private readonly targets = new Map<string, Target>();
  private readonly host: ts.ModuleResolutionHost = {
    readFile: ts.sys.readFile,
    fileExists: file => ts.sys.fileExists(file) || !!this.projects.sourceOf(file),
    realpath: realPath,
  };

  constructor(private readonly projects: Projects) {}

  resolve(specifier: string, from: string): Target {
    const key = `${dirname(from)}\0${DECLARATIONS.test(from)}\0${specifier}`;
    if (!this.targets.has(key)) this.targets.set(key, this.find(specifier, from));
    return this.targets.get(key)!;
  }

  private find(specifier: string, from: string): Target {
    const options = {
      ...this.projects.of(dirname(from))?.options,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowJs: true,
    };
    const found = ts.resolveModuleName(specifier, from, options, this.host).resolvedModule;
    if (found) {
      const built = realPath(found.resolvedFileName);
      // The library's declarations are what an app compiles against, even in a linked checkout.
      const isBuilt =
        isLibrary(specifier) || (DECLARATIONS.test(from) && specifier.startsWith('.'));
      const file = (!isBuilt && this.projects.sourceOf(built)) || built;
      return { is: isGenerated(dirname(file)) ? 'generated' : 'file', file };
    }
    const isAsset =
      /\.(?![cm]?[jt]sx?$)\w+(\?.*)?$/.test(specifier) &&
      existsSync(resolve(dirname(from), specifier.split('?')[0]!));
    if (isAsset || specifier.startsWith('node:')) return { is: 'asset' };
    return { is: /^(\.|@\/|[~#$])/.test(specifier) ? 'missing' : 'uninstalled' };
  }
}

export const isLibrary = (specifier: string): boolean => /^openapi-gambit(\/|$)/.test(specifier);
