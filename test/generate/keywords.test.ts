import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { generate } from 'openapi-gambit/codegen';
import { describe, expect, test } from 'vitest';
import { forDigits } from '../../src/codegen/generate/validation/forDigits.js';
import { answering, folderWith, ref, specWith } from '../spec/support.js';

const string = { type: 'string' };
const foreign = { pattern: '(?i)a' };

async function generated(schema, schemas = {}, options = {}) {
  const at = folderWith({ spec: specWith({ '/a': { get: answering(schema) } }, schemas) });
  const result = await generate({ spec: at('spec'), out: at('api'), validators: true, ...options });
  const { validators } = await import(at('api/validators.ts'));
  return {
    ...result,
    types: readFileSync(at('api/schema.ts'), 'utf8'),
    faults: body => validators.GET_A(200, body, 'application/json').map(({ path }) => path),
  };
}

const shared = {
  Either: { oneOf: [{ required: ['a'] }, { required: ['b'] }] },
  Pet: {
    properties: { kind: string },
    if: { properties: { kind: { const: 'cat' } } },
    then: ref('Cat'),
  },
  Cat: { allOf: [ref('Pet'), { required: ['lives'] }] },
};

test.each([
  [{ not: { contains: { const: 'admin' } } }, ['user'], ['admin'], 'body'],
  [{ contains: string, maxContains: 1 }, ['a', 1], ['a', 'b'], 'body'],
  [
    { if: { required: ['a'] }, then: { required: ['b'] }, else: { required: ['c'] } },
    { c: 1 },
    { a: 1 },
    'body.b',
  ],
  [{ dependentRequired: { a: ['b'] } }, { b: 1 }, { a: 1 }, 'body'],
  [{ dependencies: { a: { required: ['b'] } } }, {}, { a: 1 }, 'body.b'],
  [{ propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }, 'body.ab'],
  [
    { allOf: [{ properties: { a: {} } }], unevaluatedProperties: false },
    { a: 1 },
    { b: 1 },
    'body.b',
  ],
  [{ prefixItems: [{}], unevaluatedItems: false }, [1], [1, 2], 'body[1]'],
  [{ ...ref('Either'), unevaluatedProperties: true }, { a: 1 }, { a: 1, b: 1 }, 'body'],
  [{ not: shared.Either }, { a: 1, b: 1 }, { a: 1 }, 'body'],
  [ref('Pet'), { kind: 'cat', lives: 9 }, { kind: 'cat' }, 'body.lives'],
])('validates by %j', async (schema, valid, invalid, path) => {
  const { faults } = await generated(schema, shared);
  expect([faults(valid), faults(invalid)]).toEqual([[], [path]]);
});

test.each([
  [{ not: foreign }, 'b'],
  [{ not: { $dynamicRef: '#a' } }, 'b'],
  [{ not: ref('Either') }, { a: 1, b: 1 }],
  [{ if: foreign, then: { maxLength: 0 } }, 'b'],
  [{ contains: foreign, maxContains: 1 }, ['a', 'b']],
  [{ allOf: [{ patternProperties: { '(?i)a': {} } }], unevaluatedProperties: false }, { A: 1 }],
  [{ properties: { b: { writeOnly: true } }, dependentRequired: { a: ['b'] } }, { a: 1 }],
])('refuses no valid body where it cannot check %j', async (schema, body) => {
  expect((await generated(schema, shared)).faults(body)).toEqual([]);
});

test('a broken $ref in a condition is only a warning', async () => {
  const { warnings, faults } = await generated({ if: ref('Gone'), then: false });
  expect([warnings.map(({ message }) => message), faults(1)]).toEqual([
    [expect.stringContaining('points to nothing')],
    [],
  ]);
});

test("the default variant does not excuse another's faults", async () => {
  const { faults } = await generated(
    {
      oneOf: [ref('Cat'), ref('Other')],
      discriminator: { propertyName: 'kind', defaultMapping: 'Other' },
    },
    { Cat: { required: ['lives'] }, Other: { type: 'object' } },
  );
  const bodies = [{}, { kind: 'Axolotl' }, { kind: 'Cat', lives: 9 }, { kind: 'Cat' }];
  expect(bodies.map(body => faults(body).length)).toEqual([0, 0, 0, 1]);
});

test.each([
  { 'x-enumNames': ['Read', 'Write'], 'x-enum-descriptions': ['', 'And */ delete'] },
  { 'x-enum-varnames': ['Read', 'Write'], 'x-enum-comments': { Write: 'And */ delete' } },
  {
    'x-ms-enum': {
      values: [
        { value: 1, name: 'Read' },
        { value: 2, name: 'Write', description: 'And */ delete' },
      ],
    },
  },
])("an enum's comment has %j", async extensions => {
  const { types } = await generated({}, { Rights: { enum: [1, 2], ...extensions } });
  expect(types).toContain(
    ' * - `1`: Read\n * - `2`: Write. And *\\/ delete\n */\nexport type Rights',
  );
});

describe('under int64: string', () => {
  test('the validator takes digits, wherever a schema speaks of them', async () => {
    const id = { type: 'integer', format: 'int64' };
    const { faults } = await generated(
      { allOf: [ref('Row'), { properties: { id: { type: 'integer', minimum: 1 } } }] },
      {
        Row: {
          properties: { id, level: { ...id, enum: [1] }, all: { items: id, uniqueItems: true } },
        },
      },
      { int64: 'string' },
    );
    expect(
      faults({ id: '9007199254740993', level: '1', all: ['9007199254740992', '9007199254740993'] }),
    ).toEqual([]);
    expect(faults({ id: '0', level: '2', all: ['1.5'] }).sort()).toEqual([
      'body.all[0]',
      'body.id',
      'body.level',
    ]);
  });

  test('one variant does not change another', async () => {
    const lists = [{ type: 'integer', format: 'int64' }, { type: 'number' }].map(items => ({
      items,
    }));
    const { types } = await generated({}, { List: { oneOf: lists } }, { int64: 'string' });
    expect(types).toContain('List = string[] | number[]');
  });

  test('bounds hold for the digits as for the number', () => {
    const number = fc.oneof(fc.integer({ min: -120, max: 120 }), fc.integer());
    const property = fc.property(number, number, number, (value, minimum, exclusiveMaximum) => {
      const { pattern } = forDigits({ type: ['integer'], minimum, exclusiveMaximum });
      for (const each of [value, minimum, minimum - 1, exclusiveMaximum, exclusiveMaximum - 1])
        expect(new RegExp(pattern, 'u').test(String(each))).toBe(
          each >= minimum && each < exclusiveMaximum,
        );
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
