import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { generate } from 'openapi-gambit/codegen';

/** The module that is generated from a spec's `paths`. */
export async function generateFrom(document, options = {}) {
  const cache = resolve(import.meta.dirname, '../../.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'http-test-'));
  try {
    const spec = join(folder, 'spec.json');
    const head = {
      ...(!document.swagger && { openapi: '3.2.0' }),
      info: { title: 'Test', version: '1' },
    };
    writeFileSync(spec, JSON.stringify({ ...head, ...document }));
    const { warnings } = await generate({ spec, out: join(folder, 'api'), ...options });
    return { ...(await import(join(folder, 'api/index.ts'))), warnings };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
