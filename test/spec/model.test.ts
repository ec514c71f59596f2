import { describe, expect, test } from 'vitest';
import { buildModel } from '../../src/codegen/spec/buildModel.js';
import { filterModel } from '../../src/codegen/spec/filterModel.js';
import { loadModel } from '../../src/codegen/spec/loadModel.js';
import { answering, ref, root, specWith } from './support.js';

const string = { type: ['string'] };
const schemasOf = (schemas, openapi = '3.1.0') =>
  buildModel(specWith({}, schemas, { openapi })).model.schemas;
const operationOf = (operation, more?) =>
  buildModel(specWith({ '/a': { post: operation } }, {}, more)).model.operations[0];

test.each([
  [{ type: 'string', nullable: true }, { type: ['string', 'null'] }],
  [
    { type: 'string', enum: ['a'], nullable: true },
    { type: ['string', 'null'], enum: ['a', null] },
  ],
  [{ allOf: [ref('B')], nullable: true }, { anyOf: [ref('B'), { type: 'null' }] }],
  [
    { allOf: [ref('B')], description: 'A' },
    { ...ref('B'), description: 'A' },
  ],
  [{ enum: [1] }, { const: 1 }],
  [{ minimum: 1, exclusiveMinimum: true }, { exclusiveMinimum: 1 }],
  [{ type: 'string', format: 'binary' }, { contentMediaType: 'image/png' }],
])('3.0 and 3.1 give one model of %j', (older, newer) => {
  expect(schemasOf({ A: older, B: {} }, '3.0.3')).toEqual(schemasOf({ A: newer, B: {} }));
});

test('what stands beside a $ref constrains it only from 3.1 on', () => {
  const schemas = { A: { ...ref('B'), required: ['a'] }, B: {} };
  expect(schemasOf(schemas, '3.0.3').A).toEqual({ $ref: 'B' });
  expect(schemasOf(schemas).A).toEqual({ allOf: [{ $ref: 'B' }], required: ['a'] });
});

test('a $ref may point inside a schema, to an anchor, or to an $id', () => {
  const schemas = schemasOf({
    A: { $id: 'urn:a', properties: { 'b/c': { type: 'string', $anchor: 'text' } } },
    B: { anyOf: [ref('A/properties/b~1c'), { $ref: '#text' }, { $ref: 'urn:a' }] },
  });
  expect(schemas.B.anyOf).toEqual([{ $ref: 'A.b/c' }, { $ref: 'A.b/c' }, { $ref: 'A' }]);
  expect(schemas['A.b/c']).toEqual(string);
});

test('schemas that are defined by each other lose the circle and keep the rest', () => {
  const { model, warnings } = buildModel(
    specWith(
      {},
      {
        A: { oneOf: [ref('B'), { type: 'string' }] },
        B: { oneOf: [ref('A'), { type: 'null' }] },
        C: ref('C'),
      },
    ),
  );
  expect(model.schemas.A).toEqual({
    oneOf: [{ oneOf: [{ enum: [] }, { type: ['null'] }] }, string],
  });
  expect(model.schemas.C).toEqual({});
  expect(warnings.map(each => each.place)).toEqual(['#/components/schemas/C']);
});

test.each([
  [
    'a type that is none',
    answering({ type: 'text' }),
    '/responses/200/content/application~1json/schema/type',
  ],
  ['a schema that is text', answering('string'), '/responses/200/content/application~1json/schema'],
  [
    'properties in a list',
    answering({ properties: [] }),
    '/responses/200/content/application~1json/schema/properties',
  ],
  [
    'an enum of another type',
    answering({ type: 'array', enum: ['a'] }),
    '/responses/200/content/application~1json/schema/enum',
  ],
  ['a status that is none', { responses: { ok: {} } }, '/responses/ok'],
  ['a parameter with no name', { parameters: [{ in: 'query' }] }, '/parameters/0'],
  ['a path parameter with no place', { parameters: [{ in: 'path', name: 'id' }] }, '/parameters/0'],
  [
    'an unknown style',
    { parameters: [{ in: 'query', name: 'a', style: 'matrix' }] },
    '/parameters/0/style',
  ],
  ['a body with no media type', { requestBody: {} }, '/requestBody'],
  ['an unknown security scheme', { security: [{ gone: [] }] }, '/security/0'],
  ['an operation that is text', 'later', ''],
])('%s gives a warning with its place, and the rest is read', (_, flawed, place) => {
  const { model, warnings } = buildModel(
    specWith({ '/a': { post: flawed, get: answering({ type: 'string' }) } }),
  );
  expect(warnings.map(each => each.place)).toEqual([`#/paths/~1a/post${place}`]);
  expect(model.operations.map(each => each.names.action)).toEqual(['getA', 'postA']);
  expect(model.operations[0].responses[200].content[0].schema).toEqual(string);
});

test.each([
  [['application/xml', 'application/vnd.a+json', 'application/json'], {}, 'application/json json'],
  [
    ['application/json-patch+json', 'application/merge-patch+json'],
    {},
    'application/merge-patch+json json',
  ],
  [
    ['multipart/form-data', 'application/x-www-form-urlencoded'],
    {},
    'application/x-www-form-urlencoded form',
  ],
  [
    ['application/json', 'multipart/form-data'],
    { properties: { a: { format: 'binary' } } },
    'multipart/form-data multipart',
  ],
  [['*/*'], { type: 'object' }, 'application/json json'],
  [['application/xml'], { type: 'object' }, 'application/xml text'],
  [['text/csv'], { type: 'string', format: 'binary' }, 'text/csv binary'],
  [['image/*'], undefined, 'image/* binary'],
])('a body in %j with %j is sent as %s', (mediaTypes, schema, expected) => {
  const content = Object.fromEntries(mediaTypes.map(type => [type, { schema }]));
  const [{ mediaType, format }] = operationOf({ requestBody: { content } }).requestBody.content;
  expect(`${mediaType} ${format}`).toBe(expected);
});

test("an operation's parameters, security and servers replace those above it", () => {
  const parameters = name => [{ name, in: 'header', description: name }];
  const { model } = buildModel({
    openapi: '3.2.0',
    servers: [{ url: 'https://{zone}.example', variables: { zone: { default: 'eu' } } }],
    security: [{ key: [] }],
    components: { securitySchemes: { key: { type: 'http', scheme: 'Bearer' } } },
    paths: {
      '/a': {
        parameters: parameters('X-A'),
        get: {},
        additionalOperations: {
          COPY: { parameters: parameters('x-a'), security: [], servers: [{ url: '/b' }] },
        },
      },
    },
  });
  expect(model).toMatchObject({
    servers: ['https://eu.example'],
    securitySchemes: { key: { type: 'bearer' } },
  });
  expect(model.operations).toMatchObject([
    { method: 'COPY', kind: 'write', parameters: [{ name: 'x-a' }], security: [], servers: ['/b'] },
    { method: 'GET', kind: 'read', parameters: [{ name: 'X-A' }], security: [{ key: [] }] },
  ]);
});

test('Swagger 2.0 keeps its styles, forms, media types and schemes', async () => {
  const { model, warnings } = await loadModel(`${root}/schema/swagger.yaml`);
  expect(warnings).toEqual([]);
  expect(model.servers).toEqual(['https://kennel.example/v1']);
  expect(model.securitySchemes).toEqual({
    key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    login: { type: 'basic' },
  });
  const [addDog, listDogs, putPhoto] = model.operations;
  expect(addDog.requestBody).toEqual({
    required: true,
    content: [{ mediaType: 'application/json', format: 'json', schema: { $ref: 'Dog' } }],
  });
  expect(listDogs.parameters.map(({ style, explode }) => `${style} ${explode}`)).toEqual([
    'form false',
    'form true',
    'tabDelimited false',
  ]);
  expect(listDogs.responses[200].content).toMatchObject([
    { mediaType: 'text/csv', format: 'text' },
  ]);
  expect(putPhoto.requestBody.content).toMatchObject([
    { format: 'multipart', encoding: { sizes: { explode: false } } },
  ]);
});

test.each(['3.1.0', '2.0'])('a %s document is left as it was', version => {
  const operation = {
    parameters: [{ name: 'a', in: 'query', type: 'string', enum: ['a'], nullable: true }],
  };
  const document = {
    openapi: version,
    host: 'a',
    securityDefinitions: { a: { type: 'basic' } },
    paths: { '/a': { get: operation } },
  };
  const copy = structuredClone(document);
  buildModel(document);
  expect(document).toEqual(copy);
});

describe('a filter', () => {
  const { model } = buildModel(
    specWith(
      {
        '/pets': { get: answering(ref('Pet'), { operationId: 'list', tags: ['pets'] }) },
        '/pets/{id}': { delete: { tags: ['admin'] } },
        '/orders': { get: answering(ref('Order'), { operationId: 'list' }) },
      },
      { Pet: { items: ref('Toy') }, Toy: {}, Order: {} },
    ),
  );

  test.each([
    [{ include: ['pets'] }, ['listGetPets'], ['Pet', 'Toy']],
    [{ include: ['/pets/{id}', '*Orders'] }, ['deletePetsById', 'listGetOrders'], ['Order']],
    [{ include: ['/pets*'], exclude: ['admin'] }, ['listGetPets'], ['Pet', 'Toy']],
  ])('%j keeps names, and only the schemas in use', (filter, actions, schemas) => {
    const kept = filterModel(model, filter);
    expect(kept.operations.map(each => each.names.action)).toEqual(actions);
    expect(Object.keys(kept.schemas)).toEqual(schemas);
  });

  test('that matches nothing, or leaves nothing, is an error', () => {
    expect(() => filterModel(model, { include: ['pets', 'Pet'] })).toThrow(
      /"Pet" matches no operation[^]*has "pets"/,
    );
    expect(() => filterModel(model, { exclude: ['gone'] })).toThrow('--exclude "gone" matches no');
    expect(() => filterModel(model, { exclude: ['*'] })).toThrow('leaves no operation');
  });
});

test('a query parameter that the path has a place for is one argument', () => {
  const parameters = [{ name: 'q', in: 'query', schema: { type: 'integer' } }];
  const { model } = buildModel(specWith({ '/search?q={q}': { get: { parameters } } }));
  expect(model.operations[0].parameters).toMatchObject([
    { key: 'q', in: 'path', schema: { type: ['integer'] } },
  ]);
});
