import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { OTHER, type Meaning } from './Meaning.js';

/** Tells what an import leads to, by the `paths` of the nearest tsconfig.json. */
export class Modules {
  private readonly sources: Map<string, ts.SourceFile>;
  private readonly optionsByFolder = new Map<string, ts.CompilerOptions>();
  private readonly resolved = new Map<string, Meaning>();

  constructor(
    sources: ts.SourceFile[],
    private readonly isGenerated: (dir: string) => boolean,
  ) {
    this.sources = new Map(sources.map(source => [resolve(source.fileName), source]));
  }

  resolve(specifier: string, from: ts.SourceFile): Meaning {
    const key = `${dirname(from.fileName)}\0${specifier}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.classify(specifier, from.fileName));
    return this.resolved.get(key)!;
  }

  private classify(specifier: string, from: string): Meaning {
    const options = this.options(dirname(from));
    const found = ts.resolveModuleName(specifier, from, options, ts.sys).resolvedModule;
    if (!found) {
      const isAsset =
        /\.(?![cm]?[jt]sx?$)\w+(\?.*)?$/.test(specifier) &&
        existsSync(resolve(dirname(from), specifier.split('?')[0]!));
      if (isAsset || specifier.startsWith('node:')) return OTHER;
      // The generated folder is often ignored by git, and so missing from a fresh checkout.
      return { is: /^(\.|@\/|[~#$])/.test(specifier) ? 'module' : 'package' };
    }
    const file = ts.sys.realpath?.(found.resolvedFileName) ?? found.resolvedFileName;
    if (this.isGenerated(dirname(file))) return { is: 'module' };
    const source = this.sources.get(resolve(file));
    return source ? { is: 'file', source } : { is: 'package' };
  }

  private options(folder: string): ts.CompilerOptions {
    let options = this.optionsByFolder.get(folder);
    if (!options) {
      const config = ['tsconfig.json', 'jsconfig.json']
        .map(name => resolve(folder, name))
        .find(existsSync);
      const parent = dirname(folder);
      options = {
        ...(config ? readOptions(config) : parent === folder ? {} : this.options(parent)),
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        allowJs: true,
      };
      this.optionsByFolder.set(folder, options);
    }
    return options;
  }
}

function readOptions(config: string): ts.CompilerOptions | undefined {
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  return ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options;
}
