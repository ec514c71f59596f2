import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { InputError } from '../spec/InputError.js';
import { isGenerated } from './generatedFolders.js';

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const COMPONENT = /\.(vue|svelte|astro)$/;

/** Parses the app's own code under a folder. Each `fileName` is a real path. */
export function readSources(dir: string): ts.SourceFile[] {
  const fix = "Give --used-in the folder of the app's source, such as src.";
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError({ file: dir, cause: 'There is no such folder.', fix });
  }
  const sources = new Map<string, ts.SourceFile>();
  // A set of real paths, so that links cannot lead in a circle.
  const folders = new Set([realpathSync(dir)]);
  for (const folder of folders) {
    if (isGenerated(folder)) continue;
    for (const name of readdirSync(folder).sort()) {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      if (!stats || name === 'node_modules' || name.startsWith('.')) continue;
      const path = realpathSync(join(folder, name));
      if (stats.isDirectory()) folders.add(path);
      else if (SCRIPT.test(path) || COMPONENT.test(path)) sources.set(path, parseSource(path));
    }
  }
  if (sources.size === 0) {
    throw new InputError({
      file: dir,
      cause: 'The folder has no JavaScript or TypeScript of the app.',
      fix,
    });
  }
  return [...sources.values()];
}

export function parseSource(path: string): ts.SourceFile {
  const text = readFileSync(path, 'utf8');
  return SCRIPT.test(path)
    ? ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true)
    : ts.createSourceFile(path, scriptsOf(text), ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);
}

/** A component's script blocks and front matter, on the lines where they stand. */
const scriptsOf = (text: string): string =>
  text.replace(
    /(<script\b[^>]*>|^---)([^]*?)(?:<\/script>|\n---)|[^\n]/g,
    (whole, opening?: string, code?: string) =>
      opening ? opening.replace(/[^\n]/g, '') + code + (whole.endsWith('-') ? '\n' : ';') : '',
  );
