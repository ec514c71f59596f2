import { generate } from 'openapi-gambit/codegen';
import { folderWith } from '../spec/support.js';

/** A spec's actions and `entities`, generated for one test. */
export async function generateModule(spec: object, options = {}) {
  const at = folderWith({ 'spec.json': spec });
  await generate({ spec: at('spec.json'), out: at('api'), entities: true, ...options });
  return { ...(await import(at('api/index.ts'))), ...(await import(at('api/entities.ts'))) };
}
