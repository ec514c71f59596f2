import { readFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import ts from 'typescript';
import type { ImportExtension } from './RenderOptions.js';

/**
 * How the files in a folder should import each other. Node needs `.js`, but bundlers and Jest, as
 * they come, do not find a `.ts` file by it. So it is left off wherever the nearest tsconfig shows
 * that Node will not resolve these imports as ES modules.
 */
export function findImportExtension(out: string): ImportExtension {
  const folder = resolve(out);
  const nearest = ts.findConfigFile(folder, ts.sys.fileExists);
  const project = nearest === undefined ? undefined : readProject(nearest);
  if (!project) return 'js';
  const { options } = referenceHolding(folder, project) ?? project;
  const { module = ts.ModuleKind.None, moduleResolution, noEmit, emitDeclarationOnly } = options;
  const followsNode =
    (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) ||
    moduleResolution === ts.ModuleResolutionKind.Node16 ||
    moduleResolution === ts.ModuleResolutionKind.NodeNext;
  const emitsModules = !noEmit && !emitDeclarationOnly && isInEsmPackage(options.outDir ?? folder);
  return followsNode || emitsModules ? 'js' : 'none';
}

/** Follows `extends`. A project that cannot be read whole says nothing. */
function readProject(file: string): ts.ParsedCommandLine | undefined {
  const { config, error } = ts.readConfigFile(file, ts.sys.readFile);
  if (error) return undefined;
  const host = { ...ts.sys, readDirectory: () => [] };
  const project = ts.parseJsonConfigFileContent(config, host, dirname(file), undefined, file);
  return project.errors.some(({ code }) => MISSING_BASE.has(code)) ? undefined : project;
}

const MISSING_BASE = new Set([5083, 6053]);

/** In Vite's and Nx's templates, the nearest tsconfig only lists the real ones. */
function referenceHolding(
  folder: string,
  project: ts.ParsedCommandLine,
): ts.ParsedCommandLine | undefined {
  const holds = (each: ts.ParsedCommandLine | undefined): boolean =>
    Object.keys(each?.wildcardDirectories ?? {}).some(root =>
      (folder + sep).startsWith(resolve(root) + sep),
    );
  if (holds(project)) return undefined;
  return project.projectReferences
    ?.map(reference => readProject(ts.resolveProjectReferencePath(reference)))
    .find(holds);
}

function isInEsmPackage(folder: string): boolean {
  const file = ts.findConfigFile(folder, ts.sys.fileExists, 'package.json');
  try {
    return file !== undefined && JSON.parse(readFileSync(file, 'utf8').trim()).type === 'module';
  } catch {
    return false;
  }
}
