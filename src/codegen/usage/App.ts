import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { DECLARATIONS, isLibrary, Modules } from './Modules.js';
import { isInstalled, Projects } from './Projects.js';
import { reachedStatements } from './reachedStatements.js';
import { parseSource, readSources, SCRIPT } from './readSources.js';

/** The code under some folders, and what it imports from elsewhere in its repository. */
export interface App {
  dirs: readonly string[];
  projects: Projects;
  modules: Modules;
  /** A program only for its scopes: it reads no library and no package. */
  scopes: ts.Program;
  /** All statements of the app's own files and, of the others, those that it reaches. */
  code: Map<ts.SourceFile, readonly ts.Statement[]>;
  /** The generated folders that it imports from. */
  generated: string[];
}

export function readApp(dirs: readonly string[]): App {
  const projects = new Projects();
  const modules = new Modules(projects);
  const sources = new Map(
    dirs.flatMap(dir => readSources(dir)).map(each => [resolve(each.fileName), each]),
  );
  const own = [...sources.values()];
  const generated = new Set<string>();

  // The map grows as imports are followed.
  for (const [from, source] of sources) {
    for (const { fileName: specifier } of ts.preProcessFile(source.text, true, true)
      .importedFiles) {
      const target = modules.resolve(specifier, from);
      if (target.is === 'generated') generated.add(dirname(target.file));
      if (target.is !== 'file' || isLibrary(specifier) || sources.has(target.file)) continue;
      const { file } = target;
      const isSource = SCRIPT.test(file) && !DECLARATIONS.test(file) && !isInstalled(file);
      if (isSource) sources.set(file, parseSource(file));
    }
  }

  const scopes = bind(sources, modules);
  const code = reachedStatements(scopes, own);
  return { dirs, projects, modules, scopes, code, generated: [...generated] };
}

function bind(sources: Map<string, ts.SourceFile>, modules: Modules): ts.Program {
  const options = { noLib: true, allowJs: true, allowNonTsExtensions: true, types: [] };
  return ts.createProgram([...sources.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: name => sources.get(resolve(name)),
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const target = modules.resolve(text, from);
        return resolvedTo(target.is === 'file' && sources.has(target.file) && target.file);
      }),
  });
}

/** A file, or none, as a compiler host answers for an import. */
export const resolvedTo = (file: string | false): ts.ResolvedModuleWithFailedLookupLocations => ({
  resolvedModule: file
    ? { resolvedFileName: file, extension: /(\.d)?\.\w+$/.exec(file)?.[0] ?? '.ts' }
    : undefined,
});
