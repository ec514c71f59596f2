import { validate } from '@cfworker/json-schema';
import { expect, test } from 'vitest';
import { answering, ref } from '../spec/support.js';
import { array, integer, json, mockOf, object, text, watchLog } from './support.js';

const sampleOf = async (schema, others = {}, seed = 1) =>
  (await mockOf({}, { Thing: schema, ...others }, { seed })).mock.sample('Thing');
const string = (more: object) => ({ type: 'string', ...more });

test.each([
  ...'date time date-time duration email hostname ipv4 ipv6 uri uuid'
    .split(' ')
    .map(format => string({ format })),
  string({ minLength: 70 }),
  string({ maxLength: 2 }),
  string({ format: 'email', maxLength: 16 }),
  string({ pattern: '^[A-Z]{2}-\\d{4}(x|yz)$' }),
  string({ pattern: '^\\p{Script=Greek}+$', minLength: 30, maxLength: 31 }),
  string({ pattern: '^(?=.*\\d)(?=.*[A-Z])\\w{8,}$' }),
  string({ pattern: '^(["\'])[^"\']+\\1$' }),
  string({ pattern: '^arn:', minLength: 20 }),
  // As written, each would take for ever to refuse its example.
  string({ pattern: '^x([\\w.]*)*$', example: `x${'a'.repeat(60)}?` }),
  string({ pattern: '^(\\w+\\s?)+$', example: `${'a'.repeat(60)}?` }),
  { type: 'integer', minimum: 1000, maximum: 1006, multipleOf: 7 },
  { type: 'integer', exclusiveMaximum: -5 },
  { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.001 },
  { type: 'number', multipleOf: 0.25, minimum: 300 },
  {
    allOf: [
      { type: 'number', minimum: 3 },
      { type: 'integer', maximum: 3 },
    ],
  },
  { enum: ['a', 'b', 'c'], not: { enum: ['a', 'b'] } },
  array({ enum: [1, 2, 3, 4, 5] }, { minItems: 5, uniqueItems: true }),
  array(integer, { contains: { minimum: 500 }, minContains: 2 }),
  { type: 'array', prefixItems: [text, integer], items: false },
  {
    type: 'object',
    minProperties: 3,
    propertyNames: { pattern: '^x-' },
    additionalProperties: integer,
  },
  {
    type: 'object',
    minProperties: 1,
    patternProperties: { '^\\d+$': text },
    additionalProperties: false,
  },
  object({ 'a?': text, 'b?': text, c: text }, { maxProperties: 1 }),
  object({ 'a?': text }, { dependentRequired: { a: ['b'] } }),
  object(
    { kind: { const: 'a' }, 'size?': integer },
    { if: object({ kind: { const: 'a' } }), then: object({ size: { minimum: 900 } }) },
  ),
  object({ 'a?': text, 'b?': text }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
  { allOf: [object({ 'a?': text }, { additionalProperties: false }), object({ 'b?': text })] },
  { anyOf: [{ type: 'integer', minimum: 2, maximum: 1 }, text] },
])('makes valid values of %j', async schema => {
  const log = watchLog();
  const { mock } = await mockOf({}, { Thing: schema });
  for (let count = 0; count < 12; count++)
    expect(validate(mock.sample('Thing'), structuredClone(schema), '2020-12').errors).toEqual([]);
  expect(log).toEqual([]);
});

test('leaves out an optional field that would fit two variants of a oneOf', async () => {
  const either = { oneOf: [object({ 'a?': text }), object({ 'b?': text })] };
  expect(await sampleOf(object({ needed: either, 'spare?': either }))).toEqual({
    needed: { a: expect.any(String) },
  });
});

test('goes by the names of fields, and by a clock that stands still', async () => {
  const fields = {
    name: text,
    email: text,
    avatarUrl: text,
    price: { type: 'number' },
    created_at: text,
    expires_at: text,
  };
  const user = (await mockOf({}, { User: object(fields) })).mock.sample('User');
  expect(user.email).toBe(`${user.name.toLowerCase().replace(' ', '.')}@example.com`);
  expect(user.avatarUrl).toMatch(/^https:\/\/example\.com\/.*\.png$/);
  expect(String(user.price)).toMatch(/^\d{1,3}(\.\d\d?)?$/);
  expect([user.created_at < '2025-01-15', user.expires_at > '2025-01-15']).toEqual([true, true]);
});

test('takes valid examples first, and what is sound of the others', async () => {
  const schema = object({
    a: string({ examples: [5, 'five'] }),
    b: { ...integer, maximum: 3, example: 9 },
  });
  expect(await sampleOf(schema)).toEqual({ a: 'five', b: expect.toSatisfy(b => b <= 3) });

  const { get } = await mockOf({
    '/sound': {
      get: {
        responses: {
          200: json(schema, { examples: { one: { value: { a: 'x', b: 1, more: true } } } }),
        },
      },
    },
    '/flawed': { get: { responses: { 200: json(schema, { example: { a: 'kept', b: 'many' } }) } } },
  });
  expect(await get('/sound')).toEqual({ a: 'x', b: 1, more: true });
  expect(await get('/flawed')).toEqual({ a: 'kept', b: expect.any(Number) });
});

test('gives each item its own id, in the style of the example', async () => {
  const item = object({
    id: string({ example: 'cus_4f7a91' }),
    ownerId: { ...integer, example: 7 },
    uuid: string({ format: 'uuid' }),
  });
  const items = await sampleOf(array(item, { minItems: 50 }));
  for (const key of ['id', 'ownerId', 'uuid'])
    expect(new Set(items.map(each => each[key])).size).toBe(50);
  expect(items.filter(({ id }) => !id.startsWith('cus_'))).toEqual([]);
});

test('a value depends only on the seed and its place', async () => {
  const fields = {
    id: integer,
    tags: array(object({ label: text })),
    code: string({ pattern: '^\\w{9}$' }),
  };
  const before = await sampleOf(object(fields));
  expect(await sampleOf(object({ first: array(text), ...fields, last: text }))).toMatchObject(
    before,
  );
  expect(await sampleOf(object(fields), {}, 2)).not.toEqual(before);

  const paths = {
    '/a': { get: answering(object(fields)) },
    '/b': { get: answering(object(fields)) },
  };
  const [one, other] = [await mockOf(paths), await mockOf(paths)];
  await one.get('/a');
  expect(await one.get('/b')).toEqual(await other.get('/b'));
});

test('leaves writeOnly fields out of a response, and readOnly ones out of a request', async () => {
  const account = object({
    id: { ...integer, readOnly: true },
    password: { ...text, writeOnly: true },
  });
  const { mock, get } = await mockOf(
    {
      '/account': {
        get: answering(ref('Account')),
        post: { requestBody: json(ref('Draft')), responses: {} },
      },
    },
    { Account: account, Draft: account },
  );
  expect(Object.keys(await get('/account'))).toEqual(['id']);
  expect(Object.keys(mock.sample('Draft'))).toEqual(['password']);
});

test('ends every recursion that can end', async () => {
  const log = watchLog();
  const operators = 'abcdefgh'
    .split('')
    .map(name => object({ [name]: ref('Thing'), other: ref('Thing') }));
  for (const schema of [
    object({ children: array(ref('Thing')), 'parent?': ref('Thing'), 'data?': ref('Thing') }),
    object({ next: { anyOf: [ref('Thing'), { type: 'null' }] } }),
    { anyOf: [...operators, integer] },
    array(ref('Thing')),
    { type: 'object', additionalProperties: ref('Thing') },
  ])
    expect(JSON.stringify(await sampleOf(schema)).length).toBeLessThan(3000);
  expect(log).toEqual([]);
});

test.each([
  [object({ code: string({ minLength: 5, maxLength: 2 }) }), 'Thing.code'],
  [object({ 'rows?': array({ allOf: [text, integer] }) }), 'Thing.rows[]'],
  [object({ self: ref('Thing') }), 'Thing'],
  [object({ many: array(text, { minItems: 1e9 }) }), 'Thing.many'],
  [object({ never: string({ pattern: '^(?!a)a$' }) }), 'Thing.never'],
  [
    {
      anyOf: [
        object({ a: ref('Thing') }),
        object({ b: ref('Thing') }),
        string({ minLength: 2, maxLength: 1 }),
      ],
    },
    'Thing',
  ],
])('warns once, with the place, of %j', async (schema, place) => {
  const log = watchLog();
  const { mock } = await mockOf({}, { Thing: schema });
  mock.sample('Thing');
  mock.sample('Thing');
  expect(log).toEqual([expect.stringContaining(`fits the schema of ${place}. `)]);
});
