import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Writes each file that has text and deletes each that has none. All the text is on disk before the
 * first file is replaced, and a failure after that puts the earlier files back.
 */
export function replaceFiles(folder: string, changes: Map<string, string | undefined>): void {
  mkdirSync(folder, { recursive: true });
  const staging = mkdtempSync(join(folder, '.staging-'));
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moves.unshift([from, to]);
  };
  try {
    for (const [name, text] of changes) {
      if (text !== undefined) writeFileSync(join(staging, `${name}.new`), text);
    }
    for (const [name, text] of changes) {
      const path = join(folder, name);
      if (existsSync(path)) move(path, join(staging, `${name}.old`));
      if (text !== undefined) move(join(staging, `${name}.new`), path);
    }
  } catch (error) {
    for (const [from, to] of moves) renameSync(to, from);
    rmSync(staging, { recursive: true });
    throw error;
  }
  rmSync(staging, { recursive: true });
}
