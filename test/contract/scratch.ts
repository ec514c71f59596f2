import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const root = resolve(import.meta.dirname, '../..');

/** Gives new folders inside the checkout, where `openapi-gambit` resolves, and removes them after. */
export function scratchFolders() {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const parent = mkdtempSync(join(root, '.cache/contract-'));
  afterAll(() => rmSync(parent, { recursive: true }));
  return (files: Record<string, string | object> = {}) => {
    const dir = mkdtempSync(join(parent, 'app-'));
    write(dir, files);
    return dir;
  };
}

export function write(dir: string, files: Record<string, string | object>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}
