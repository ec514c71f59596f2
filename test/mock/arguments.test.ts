// Random valid arguments go through the real client into the mock, and must come out the same. The
// values leave out only what a style itself cannot say, such as an empty list or a comma in a header.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { specWith } from '../spec/support.js';
import { array, generated, integer, object, text } from './support.js';

const RUNS = { seed: 14, numRuns: 40 };
const awkward = fc.constantFrom(...' ,;=&+%/?#.|[]{}"\\:\t\né日😀', '%2C', '1', 'true', 'null');
const anyText = fc.string({
  unit: fc.oneof(awkward, fc.constantFrom(...'abcXYZ09')),
  maxLength: 6,
});
const textWithout = (banned: RegExp) => anyText.map(each => `a${each.replace(banned, '')}z`);
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map(each => each + 0);
const some = item => fc.array(item, { minLength: 1, maxLength: 3 });
const record = (fields, requiredKeys?) =>
  fc.record(fields, { requiredKeys, noNullPrototype: true });
const NOTHING = /(?!)/;

/** Each kind of value, with its schema, given the strings that a style can hold. */
const kinds = (string, prefix = '') => ({
  string: [text, string],
  integer: [integer, fc.maxSafeInteger()],
  number: [{ type: 'number' }, number],
  boolean: [{ type: 'boolean' }, fc.boolean()],
  nullable: [{ type: ['integer', 'null'] }, fc.integer()],
  choice: [{ enum: [1, 2, 'all'] }, fc.constantFrom(1, 2, 'all')],
  union: [
    { oneOf: [{ type: 'string', pattern: '^a' }, integer] },
    fc.oneof(fc.constant('a1'), fc.nat()),
  ],
  strings: [array(text), some(string)],
  integers: [array(integer), some(fc.integer())],
  object: [
    object({
      [`${prefix}name`]: text,
      [`${prefix}age?`]: integer,
      [`${prefix}ok?`]: { type: 'boolean' },
    }),
    record(
      { [`${prefix}name`]: string, [`${prefix}age`]: fc.integer(), [`${prefix}ok`]: fc.boolean() },
      [`${prefix}name`],
    ),
  ],
});

const NOT_IN_HEADERS = /[^ -~]|[,=]/g;
const STYLES: [location: string, style: string, explode: boolean, banned: RegExp][] = [
  ...[false, true].flatMap(explode => [
    ['path', 'simple', explode, NOTHING],
    ['path', 'label', explode, explode ? /\./g : NOTHING],
    ['path', 'matrix', explode, NOTHING],
    ['query', 'form', explode, NOTHING],
    ['query', 'spaceDelimited', explode, / /g],
    ['query', 'pipeDelimited', explode, /\|/g],
    ['header', 'simple', explode, NOT_IN_HEADERS],
    ['cookie', 'form', explode, NOTHING],
  ]),
  ['cookie', 'cookie', true, /[^!-~]|;/g],
];

const done = { responses: { 204: { description: 'Done.' } } };
const operation = (more: object) => ({ post: { operationId: 'send', ...done, ...more } });
const spec32 = (paths: object) => specWith(paths, {}, { openapi: '3.2.0' });

/** Files by their content, which `toEqual` does not look into. */
async function comparable(value) {
  if (value instanceof Blob)
    return { name: value.name, bytes: [...new Uint8Array(await value.arrayBuffer())] };
  if (typeof value !== 'object' || !value) return value;
  const entries = await Promise.all(
    Object.entries(value).map(async ([key, each]) => [key, await comparable(each)]),
  );
  return Array.isArray(value) ? entries.map(([, each]) => each) : Object.fromEntries(entries);
}

async function roundTrip(document: object, args, options?: object) {
  const { mock, methods } = await generated(document, options);
  await fc.assert(
    fc.asyncProperty(args, async sent => {
      mock.reset();
      await methods.send(sent);
      expect(await comparable(mock.calls[0].args)).toStrictEqual(await comparable(sent));
    }),
    RUNS,
  );
}

test.each(STYLES)(
  'parameters in the %s, style %s, explode %s',
  async (place, style, explode, banned) => {
    const all = Object.entries(kinds(textWithout(banned), 'its_'));
    const isPath = place === 'path';
    const parameters = all.map(([name, [schema]]) => ({
      name,
      in: place,
      style,
      explode,
      schema,
      required: isPath,
    }));
    const path = isPath ? `/things/${all.map(([name]) => `{${name}}`).join('/')}/end` : '/things';
    const values = Object.fromEntries(all.map(([name, [, value]]) => [name, value]));
    await roundTrip(
      spec32({ [path]: operation({ parameters }) }),
      record(values, isPath ? undefined : []),
    );
  },
);

const nested = object({
  'tags?': array(text),
  rows: array(object({ id: integer, 'note?': text })),
});
const nestedValue = record(
  { tags: some(anyText), rows: some(record({ id: fc.integer(), note: anyText }, ['id'])) },
  ['rows'],
);

test('deep objects, maps, JSON parameters, reserved characters and names that clash', async () => {
  const asJson = (name, place) => ({
    name,
    in: place,
    required: true,
    content: { 'application/json': { schema: nested } },
  });
  const parameters = [
    { name: 'filter', in: 'query', style: 'deepObject', explode: true, schema: nested },
    { name: 'counts', in: 'query', schema: { type: 'object', additionalProperties: integer } },
    { name: 'matrix', in: 'query', schema: array(array(integer)) },
    { name: 'next', in: 'query', allowReserved: true, schema: text },
    { name: 'empty', in: 'query', schema: text },
    { name: 'id', in: 'path', required: true, schema: integer },
    { name: 'id', in: 'query', schema: text },
    ...['path', 'query', 'header', 'cookie'].map(place => asJson(`${place}Json`, place)),
  ];
  await roundTrip(
    spec32({ '/things/{id}/{pathJson}.json': operation({ parameters }) }),
    record({
      filter: nestedValue,
      counts: fc.dictionary(fc.constantFrom('x', 'y z', '__proto__'), fc.integer(), { minKeys: 1 }),
      matrix: some(fc.array(fc.integer())),
      next: textWithout(/[&%]/g),
      empty: fc.constant(''),
      id: fc.nat(),
      'query.id': anyText,
      ...Object.fromEntries(
        ['path', 'query', 'header', 'cookie'].map(place => [`${place}Json`, nestedValue]),
      ),
    }),
  );
});

test("Swagger's collection formats, nested ones too", async () => {
  const list = (name, place, collectionFormat, items: object = text) => ({
    name,
    in: place,
    required: true,
    type: 'array',
    collectionFormat,
    items,
  });
  const parameters = [
    list('a', 'path', 'pipes'),
    list('b', 'header', 'ssv'),
    list('c', 'query', 'tsv'),
    list('d', 'query', 'multi'),
    list('e', 'query', 'pipes', array(integer, { collectionFormat: 'csv' })),
    list('f', 'formData', 'csv'),
  ];
  const words = some(textWithout(/[^!-~]|\|/g));
  await roundTrip(
    {
      swagger: '2.0',
      info: { title: 'Old', version: '1' },
      paths: {
        '/things/{a}': operation({ parameters, consumes: ['application/x-www-form-urlencoded'] }),
      },
    },
    record({
      a: words,
      b: words,
      c: words,
      d: words,
      e: some(some(fc.integer())),
      requestBody: record({ f: words }),
    }),
  );
});

test('gRPC resource names', async () => {
  const parameters = ['name', 'rest'].map(name => ({
    name,
    in: 'path',
    required: true,
    schema: text,
  }));
  const segment = textWithout(/\//g);
  await roundTrip(
    spec32({ '/v1/{name=shelves/*/books/*}/files/{rest=**}:move': operation({ parameters }) }),
    record({
      name: fc.tuple(segment, segment).map(([a, b]) => `shelves/${a}/books/${b}`),
      rest: some(segment).map(all => all.join('/')),
    }),
  );
});

const bytes = fc.oneof(fc.uint8Array(), fc.constant(new TextEncoder().encode('\r\n--\r\n\r\n')));
const file = fc
  .tuple(bytes, textWithout(/[\\%]/g))
  .map(([content, name]) => new File([content], name));
const binary = { type: 'string', format: 'binary' };
const bodyOf = (content: object) =>
  spec32({ '/things': operation({ requestBody: { required: true, content } }) });

const fields = {
  ...kinds(anyText),
  nested: [nested, nestedValue],
  rows: [array(nested), some(nestedValue)],
};
const schemasOf = all =>
  Object.fromEntries(Object.entries(all).map(([name, [schema]]) => [`${name}?`, schema]));
const valuesOf = all =>
  record(Object.fromEntries(Object.entries(all).map(([name, [, value]]) => [name, value])), []);
const encoding = {
  nested: { style: 'deepObject', explode: true },
  integers: { style: 'form', explode: false },
  object: { style: 'form', explode: true },
  strings: { contentType: 'application/json' },
  string: { contentType: 'application/json' },
};
const uploads = {
  ...fields,
  photo: [binary, file],
  photos: [array(binary), some(file)],
  lines: [
    array(object({ count: integer, tags: array(text), photo: binary })),
    some(record({ count: fc.integer(), tags: some(anyText), photo: file })),
  ],
};
const profile = object({
  'bio?': { type: ['string', 'null'] },
  'groups?': array(integer),
  'photo?': binary,
});

test.each([
  [
    'JSON',
    { 'application/json': { schema: {} } },
    fc.jsonValue().map(each => JSON.parse(JSON.stringify(each))),
  ],
  ['text', { 'text/plain; charset=iso-8859-1': { schema: text } }, anyText],
  ['bytes', { 'application/octet-stream': {} }, bytes.map(content => new Blob([content]))],
  ...[{}, encoding].flatMap((each, index) => [
    [
      `a form, encoding ${index}`,
      {
        'application/x-www-form-urlencoded': { schema: object(schemasOf(fields)), encoding: each },
      },
      valuesOf(fields),
    ],
    [
      `multipart, encoding ${index}`,
      { 'multipart/form-data': { schema: object(schemasOf(uploads)), encoding: each } },
      valuesOf(uploads),
    ],
  ]),
  [
    'multipart or JSON, by whether it has a file',
    { 'multipart/form-data': { schema: profile }, 'application/json': { schema: profile } },
    fc.oneof(
      record({ bio: fc.option(anyText), groups: fc.array(fc.integer()) }),
      record({ bio: anyText, photo: file }),
    ),
  ],
])('a body of %s', async (_, content, requestBody) => {
  await roundTrip(bodyOf(content), record({ requestBody }));
});

test.each(['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'])(
  'exact 64-bit integers, with a body of %s',
  async type => {
    const long = { type: 'integer', format: 'int64' };
    const digits = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String);
    const schema = object({
      id: long,
      all: array(long),
      owner: object({ id: long, age: integer }),
    });
    const parameters = [
      { name: 'id', in: 'path', required: true, schema: long },
      { name: 'where', in: 'query', content: { 'application/json': { schema } } },
    ];
    const value = record({
      id: digits,
      all: some(digits),
      owner: record({ id: digits, age: fc.nat() }),
    });
    await roundTrip(
      spec32({
        '/things/{id}': operation({ parameters, requestBody: { content: { [type]: { schema } } } }),
      }),
      record({ id: digits, where: value, requestBody: value }),
      { int64: 'string' },
    );
  },
);
