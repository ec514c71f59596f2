import { describe, expect, test } from 'vitest';
import { readConfig } from '../../src/codegen/cli/readConfig.js';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import { folderWith, ref, specWith } from './support.js';

const load = async (spec, others = {}) =>
  (await loadModel(folderWith({ spec, ...others })('spec'))).model;
const yamlWith = (schema: string) => `openapi: 3.0.3\ncomponents:\n  schemas:\n    A: ${schema}`;
const jsonWith = (schema: string) => `{"openapi":"3.0.3","components":{"schemas":{"A":${schema}}}}`;

describe('an unquoted scalar', () => {
  test.each([
    [
      '{ type: string, enum: [01, 1.10, 1e3, 0x1F, +1, True, NULL] }',
      ['01', '1.10', '1e3', '0x1F', '+1', 'True', 'NULL'],
    ],
    ['{ type: string, enum: [12345678901234567890, .inf] }', ['12345678901234567890', '.inf']],
    ['{ type: string, const: 007 }', ['007']],
    ['{ type: string, nullable: true, enum: [01, NULL] }', ['01', null]],
    ['{ type: number, enum: [01, 1.10] }', [1, 1.1]],
    ['{ x-a: &a 01, <<: { const: *a }, type: string }', ['01']],
  ])('in %s', async (schema, values) => {
    expect((await load(yamlWith(schema))).schemas.A.enum).toEqual(values);
  });

  test('keeps its text as a key, a name, a default and a version', async () => {
    const { schemas, version, servers } = await load(`${yamlWith(`
      required: [01, 1.0]
      properties: { 01: { type: string, default: 1.50 }, 1.0: {}, 1: {} }`)}
info: { version: 1.10 }
servers: [{ url: '/v{v}', variables: { v: { default: 1.10 } } }]`);
    expect(schemas.A).toEqual({
      required: ['01', '1.0'],
      properties: { '01': { type: ['string'], default: '1.50' }, '1.0': {}, 1: {} },
    });
    expect([version, servers]).toEqual(['1.10', ['/v1.10']]);
  });

  test('keeps it in JSON too', async () => {
    const { schemas } = await load(jsonWith('{"type":"string","enum":[1, 1.10]}'));
    expect(schemas.A.enum).toEqual(['1', '1.10']);
  });
});

describe('JSON with comments', () => {
  test('loses nothing to them, or to a trailing comma', async () => {
    const schema = `{ // it's "always" there [[
      "required": ["a",], /* b */ "pattern": "// /* */", "properties": { "__proto__": {}, }, }`;
    const { A } = (await load(`// A spec.\n${jsonWith(schema)}`)).schemas;
    expect([A.required, A.pattern, Object.keys(A.properties)]).toEqual([
      ['a'],
      '// /* */',
      ['__proto__'],
    ]);
  });

  test.each([
    ['{ // a\n"type": "string" "format": "date" }', /line 2, column 18: .*JSON: comma expected/],
    ['{ type: "object", // a\n required: ["a"] }', /line 1.*comment/],
    ['{ type: "object", /* a */ required: ["a"] }', /line 1.*comment/],
  ])('is refused, and not read as YAML: %j', async (schema, message) => {
    await expect(load(jsonWith(schema))).rejects.toThrow(message);
  });

  test('is not YAML in flow style that holds a URL', async () => {
    const model = await load('{ openapi: 3.0.3, servers: [{ url: http://a.test/b }] }');
    expect(model.servers).toEqual(['http://a.test/b']);
  });

  test('serves as a config', async () => {
    const at = folderWith({
      config: '{"apis":[{"spec":"a","out":"b",\n// Ours.\n"prefix":"c",},]}',
    });
    expect(await readConfig(at('config'))).toMatchObject([{ prefix: 'c' }]);
  });
});

describe('anchors and ids', () => {
  const anchored = type => ({ $defs: { id: { $anchor: 'id', type } } });
  const typeOf = (schemas, schema) => schemas[schema.$ref].type;

  test('belong to their file', async () => {
    const files = {
      'pet.json': anchored('integer'),
      'user.json': anchored('string'),
      'no.json': {},
    };
    const [pet, user, no] = Object.keys(files).map(file => ({ $ref: `${file}#id` }));
    const { schemas } = await load(specWith({}, { A: { prefixItems: [pet, user] } }), files);
    expect(schemas.A.prefixItems.map(each => typeOf(schemas, each))).toEqual([
      ['integer'],
      ['string'],
    ]);
    await expect(load(specWith({}, { A: { prefixItems: [pet, no] } }), files)).rejects.toThrow(
      '"no.json#id" points to nothing',
    );
  });

  test('belong to the nearest $id, which a $ref is relative to', async () => {
    const resource = (name, type, other) => ({
      $id: `https://a.test/schemas/${name}`,
      ...anchored(type),
      prefixItems: [{ $ref: '#id' }, { $ref: '#/$defs/id' }, { $ref: `${other}#id` }, ref('Flag')],
    });
    const { schemas } = await load(
      specWith(
        {},
        {
          Pet: resource('pet', 'integer', 'user'),
          User: resource('user', 'string', 'pet'),
          Flag: { type: 'boolean' },
        },
      ),
    );
    const types = name => schemas[name].prefixItems.flatMap(each => typeOf(schemas, each));
    expect(types('Pet')).toEqual(['integer', 'integer', 'string', 'boolean']);
    expect(types('User')).toEqual(['string', 'string', 'integer', 'boolean']);
  });
});
