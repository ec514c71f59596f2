import { join } from 'node:path';
import { generate } from 'openapi-gambit/codegen';
import { object } from './cases.js';
import { root, write } from './scratch.js';

const string = { type: 'string' };
const answer = (schema, more = {}) => ({
  description: '',
  content: { 'application/json': { schema } },
  ...more,
});

/** The fields of each thing, by their paths. */
export const FIELDS = ['a', 'b', 'inner', 'inner.c', 'inner.d', 'list', 'list[].e', 'list[].f'];

/** For each of `count` apps, `getThing<n>` with a schema of its own, so that their reads stay apart. */
export function thingsSpec(count: number) {
  const numbers = Array.from({ length: count }, (_, n) => n);
  const all = properties => object(properties, Object.keys(properties));
  const operation = n => ({
    operationId: `getThing${n}`,
    tags: ['things'],
    responses: {
      200: answer(
        { $ref: `#/components/schemas/Thing${n}` },
        { headers: { 'X-Left': { schema: string } } },
      ),
      404: answer(all({ why: string })),
    },
  });
  const thing = () =>
    all({
      a: string,
      b: string,
      inner: all({ c: string, d: string }),
      list: { type: 'array', items: all({ e: string, f: string }) },
    });
  return {
    openapi: '3.1.0',
    info: { title: 'Things', version: '1' },
    paths: Object.fromEntries(numbers.map(n => [`/things${n}`, { get: operation(n) }])),
    components: { schemas: Object.fromEntries(numbers.map(n => [`Thing${n}`, thing()])) },
  };
}

/** A source file whose first line has its imports, with `getThing` and `Thing` for its own. */
export const appFile = (n: number, code: string): string =>
  [
    `import * as React from 'react';`,
    `import * as hooks from 'openapi-gambit/react';`,
    `import { createReducer, getThing${n} as getThing, type Api, type Schemas } from './api/index.js';`,
    `type Thing = Schemas['Thing${n}'];`,
    `const useThing = () => hooks.useSuspenseQuery(getThing).data;`,
  ].join(' ') + `\n${code}\n`;

export const tsconfig = (more = {}) => ({
  extends: join(root, 'examples/shelter/tsconfig.json'),
  include: ['src'],
  ...more,
});

/** Writes an app with its module, generated from `before.json`. */
export async function writeApp(
  dir: string,
  spec: object,
  files: Record<string, string | object>,
  options = {},
) {
  write(dir, { 'before.json': spec, 'tsconfig.json': tsconfig(), ...files });
  const [before, src] = [join(dir, 'before.json'), join(dir, 'src')];
  await generate({ spec: before, out: join(src, 'api'), ...options });
  return { before, src, api: join(src, 'api') };
}
