// Measures the generated validators against the JSON Schema Test Suite, each of whose schemas
// becomes the response of a spec. The suite is not a package, so this is not part of CI.
// Usage: npm run check:schema-suite -- <JSON-Schema-Test-Suite>/tests/draft2020-12
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generate, InputError } from '../../src/codegen/index.js';
import type { Validators } from '../../src/runtime/contract/index.js';

interface Group {
  description: string;
  schema: unknown;
  tests: { description: string; data: unknown; valid: boolean }[];
}

const suite = process.argv[2];
if (!suite) throw new Error('Name the folder that holds the draft 2020-12 tests.');
const work = resolve(import.meta.dirname, '../../.cache/schema-suite');
const LEAST_SHARE = 0.98;

const spec = {
  openapi: '3.1.0',
  paths: {
    '/': {
      get: {
        operationId: 'read',
        responses: {
          200: { content: { 'application/json': { schema: { $ref: 'schema.json' } } } },
        },
      },
    },
  },
};

/** The validator of a schema, or undefined if that refers to another host. Nothing is fetched. */
async function validatorOf(
  schema: unknown,
  folder: string,
): Promise<Validators[string] | undefined> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'spec.json'), JSON.stringify(spec));
  writeFileSync(join(folder, 'schema.json'), JSON.stringify(schema));
  try {
    await generate({ spec: join(folder, 'spec.json'), out: folder, validators: true });
  } catch (error) {
    const isRemote = /another host|localhost:/.test(`${error} ${JSON.stringify(schema)}`);
    if (error instanceof InputError && isRemote) return undefined;
    throw error;
  }
  return (await import(pathToFileURL(join(folder, 'validators.ts')).href)).validators.READ;
}

rmSync(work, { recursive: true, force: true });
const tally = { agreed: 0, 'accepted wrongly': 0, 'refused wrongly': 0, skipped: 0 };
// The suite takes `format` for a mere name, and the validators check the usual ones.
for (const file of readdirSync(suite).filter(name => /(?<!^format)\.json$/.test(name))) {
  const groups: Group[] = JSON.parse(readFileSync(join(suite, file), 'utf8'));
  for (const [index, { description, schema, tests }] of groups.entries()) {
    const isOutside = /"\$dynamicRef"|"\$schema":"http:\/\/localhost/.test(JSON.stringify(schema));
    const validator =
      !isOutside &&
      file !== 'refRemote.json' &&
      (await validatorOf(schema, join(work, `${file}-${index}`)));
    if (!validator) {
      tally.skipped += tests.length;
      continue;
    }
    for (const test of tests) {
      const isAccepted = !validator(200, test.data, 'application/json').length;
      const verdict =
        isAccepted === test.valid ? 'agreed' : isAccepted ? 'accepted wrongly' : 'refused wrongly';
      tally[verdict]++;
      if (verdict !== 'agreed')
        console.log(`${verdict}: ${file}: ${description}: ${test.description}`);
    }
  }
}
const share = tally.agreed / (tally.agreed + tally['accepted wrongly'] + tally['refused wrongly']);
console.log(tally, `${(100 * share).toFixed(1)}% agree`);
if (tally['refused wrongly'] || !(share >= LEAST_SHARE)) process.exitCode = 1;
