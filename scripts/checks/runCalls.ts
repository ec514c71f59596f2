import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generate, type GenerateOptions } from '../../src/codegen/index.js';
import { emitDeclarations, strictCompile } from './strictCompile.js';

const root = resolve(import.meta.dirname, '../..');

/**
 * Generates `./api/` from a spec beside a copy of a file of test/servers/, compiles both, and runs
 * that file's default export against a server.
 */
export async function runCalls(
  file: string,
  spec: string,
  baseUrl: string,
  options: Partial<GenerateOptions> = {},
): Promise<void> {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(root, '.cache/calls-'));
  try {
    const app = join(folder, 'app');
    await generate({ spec, out: join(app, 'api'), ...options });
    copyFileSync(join(root, 'test/servers', file), join(app, 'calls.ts'));
    const declarations = emitDeclarations(folder);
    const { ok, output } = strictCompile(app, declarations, 'typescript-7', { types: ['node'] });
    if (!ok) throw new Error(output);
    await (await import(pathToFileURL(join(app, 'calls.ts')).href)).default(baseUrl);
    console.log(`${file}: passed`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
