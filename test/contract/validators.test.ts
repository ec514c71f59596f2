import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { generate } from 'openapi-gambit/codegen';
import { beforeAll, expect, test } from 'vitest';
import { json, object, returns, specOf } from './cases.js';
import { scratchFolders } from './scratch.js';

const string = { type: 'string' };
const ref = name => ({ $ref: `#/components/schemas/${name}` });
const kind = (name, fields) => object({ kind: { const: name }, ...fields }, ['kind']);
const schemas = {
  Login: object({ name: string, password: string }, ['name', 'password']),
  Tree: object({ name: string, children: { type: 'array', items: ref('Tree') } }, ['name']),
};
const operations = {
  tree: returns(ref('Tree')),
  statuses: {
    responses: {
      200: json(string),
      404: json({ type: 'number' }),
      '4XX': json({ type: 'boolean' }),
      default: json({ type: 'null' }),
    },
  },
  secret: returns({ allOf: [ref('Login'), object({ password: { ...string, writeOnly: true } })] }),
  union: returns({
    oneOf: [
      { type: 'null' },
      kind('cat', { lives: { type: 'integer' } }),
      kind('dog', { toy: string }),
    ],
  }),
  overlap: returns({ oneOf: [object({ a: string }), object({ b: string })] }),
  formats: returns(
    object({
      at: { ...string, format: 'date-time' },
      odd: { ...string, format: 'valueOf', pattern: '(?i)a' },
    }),
  ),
  closed: returns({
    ...object(JSON.parse('{"__proto__": {"type": "string"}, "a/b c": {"type": "string"}}')),
    additionalProperties: false,
  }),
  media: {
    responses: {
      200: {
        content: { ...json(object({})).content, 'text/plain': { schema: string }, 'image/png': {} },
      },
    },
  },
};
const dir = scratchFolders()({
  'spec.json': specOf(
    Object.entries(operations).map(([operationId, one]) => ({ ...one, operationId })),
    { schemas },
  ),
});

let validators;
beforeAll(async () => {
  await generate({
    spec: join(dir, 'spec.json'),
    out: join(dir, 'api'),
    prefix: 'p',
    validators: true,
  });
  ({ validators } = await import(join(dir, 'api/validators.ts')));
});

const paths = (name, body, status = 200, type = 'application/json') =>
  validators[`p/${name}`](status, body, type).map(({ path }) => path);

test('gives one issue for each fault, with its path', () => {
  expect(paths('TREE', { name: 'a', children: [{ name: 'b', extra: 1 }] })).toEqual([]);
  expect(
    validators['p/TREE'](200, { name: 1, children: [{ name: 'b' }, {}] }, 'application/json'),
  ).toEqual([
    { path: 'body.name', message: expect.stringContaining('Expected "string"') },
    { path: 'body.children[1].name', message: 'Is required, but missing.' },
  ]);
});

test('takes the status, then its range, then the default', () => {
  const accepted = status =>
    ['a', 1, true, null].filter(body => !paths('STATUSES', body, status).length);
  expect([200, 404, 409, 500].map(accepted)).toEqual([['a'], [1], [true], [null]]);
  expect(paths('TREE', 'undocumented', 500)).toEqual([]);
});

test('does not ask for a write-only field', () =>
  expect(paths('SECRET', {})).toEqual(['body.name']));

test('blames the variant that was meant, and allows variants to overlap', () => {
  expect(paths('UNION', { kind: 'dog', toy: 1 })).toEqual(['body.toy']);
  expect(paths('UNION', 'dog')).toEqual(['body']);
  expect(paths('OVERLAP', { a: 'a', b: 'b' })).toEqual([]);
});

test('checks standard formats, and skips what it cannot check', () => {
  expect(paths('FORMATS', { at: '2030-01-02T03:04:05Z', odd: 'b' })).toEqual([]);
  expect(paths('FORMATS', { at: 'soon' })).toEqual(['body.at']);
});

test('takes any name as a name', () => {
  const body = JSON.parse('{"__proto__": 1, "a/b c": 1, "other": 1}');
  expect(paths('CLOSED', body).sort()).toEqual(['body.__proto__', 'body.other', 'body["a/b c"]']);
});

test('goes by the media type', () => {
  expect(paths('MEDIA', 'hello', 200, 'text/plain; charset=utf-8')).toEqual([]);
  expect(paths('MEDIA', 'hello')).toEqual(['body']);
  expect(paths('MEDIA', new Blob(['x']), 200, 'image/png')).toEqual([]);
});

test('a body too deep to check is an issue, not a crash', () => {
  let body: object = { name: 'leaf' };
  for (let depth = 0; depth < 20_000; depth++) body = { name: 'a', children: [body] };
  expect(paths('TREE', body)).toEqual(['body']);
});

test('a generated client fails with the issues, or only reports them', async () => {
  const { createApi } = await import(join(dir, 'api/index.ts'));
  const options = { baseUrl: 'http://127.0.0.1', fetch: async () => Response.json({ name: 1 }) };
  await expect(
    createApi({ ...options, validate: { validators } }).cases.tree(),
  ).rejects.toMatchObject({
    response: { status: 'CONTRACT', httpStatus: 200, issues: [{ path: 'body.name' }] },
  });

  const reported: string[] = [];
  const onMismatch = issues => reported.push(issues[0].path);
  expect(
    await createApi({ ...options, validate: { validators, onMismatch } }).cases.tree(),
  ).toEqual({ name: 1 });
  expect(reported).toEqual(['body.name']);
});

const bundle = async (contents: string) =>
  (
    await build({
      stdin: { contents, resolveDir: dir },
      bundle: true,
      write: false,
      platform: 'browser',
    })
  ).outputFiles[0].text;

test('bundles for a browser, and runs where code from strings is forbidden', async () => {
  const input = await bundle(
    `import { validators } from './api/validators.ts'; console.log(validators['p/TREE'](200, {}, '')[0].path);`,
  );
  const output = execFileSync(process.execPath, ['--disallow-code-generation-from-strings'], {
    input,
    encoding: 'utf8',
  });
  expect(output).toBe('body.name\n');
  expect(input).toContain('json-schema');
});

test('an app that does not import the validators has none of them', async () => {
  expect(await bundle(`import * as api from './api/index.ts'; console.log(api);`)).not.toMatch(
    /json-schema|defineValidators/,
  );
});
