// Pairs of versions of one operation, with the verdict on each. Both the report and the type test
// are held to this table.

const string = { type: 'string' };
const number = { type: 'number' };
const integer = { type: 'integer' };
export const object = (properties, required: string[] = [], more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
});
export const json = schema => ({ content: { 'application/json': { schema } } });
export const ok = (response = {}) => ({ responses: { 200: { description: '', ...response } } });
export const returns = schema => ok(json(schema));
export const takes = schema => ({ ...ok(), requestBody: { required: true, ...json(schema) } });
const ref = name => ({ $ref: `#/components/schemas/${name}` });
const array = (items, more = {}) => ({ type: 'array', items, ...more });
const map = values => ({ type: 'object', additionalProperties: values });
const tagged = (kind, fields = {}) => object({ kind: { const: kind }, ...fields }, ['kind']);
const params = (...parameters) => ({ ...ok(), parameters });
const query = (more = {}) => ({ name: 'q', in: 'query', schema: string, ...more });
const answers = responses => ({ responses });
const secured = (...security) => ({ ...ok(), security });
const sends = (...types) => ({
  ...ok(),
  requestBody: {
    content: Object.fromEntries(types.map(type => [type, { schema: object({ a: string }) }])),
  },
});
const gives = (...types) =>
  ok({ content: Object.fromEntries(types.map(type => [type, { schema: object({ a: string }) }])) });
const problem = json(object({ detail: string }, ['detail']));

export const components = {
  schemas: {
    Id: { type: 'string', readOnly: true },
    Tree: object({ name: string, children: array(ref('Tree')) }, ['name']),
    LooseTree: object({ name: string, children: array(ref('LooseTree')) }),
    // It differs from Tree only on the second time round.
    LateTree: object({ name: string, children: array(ref('LooseTree')) }, ['name']),
    Sum: {
      oneOf: [number, tagged('add', { left: ref('Sum') }), tagged('neg', { of: ref('Sum') })],
    },
    Term: {
      oneOf: [tagged('neg', { of: ref('Term') }), tagged('add', { left: ref('Term') }), number],
    },
    NullTerm: {
      oneOf: [
        number,
        tagged('add', { left: ref('NullTerm') }),
        tagged('neg', { of: { oneOf: [ref('NullTerm'), { type: 'null' }] } }),
      ],
    },
  },
  securitySchemes: {
    token: { type: 'http', scheme: 'bearer' },
    key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    oauth: { type: 'oauth2', flows: {} },
  },
};

/** `types`: breaks, and the type test sees it. `report`: breaks where types cannot see. */
export type Verdict = 'types' | 'report' | 'compatible' | 'same';

export interface Case {
  name: string;
  before: object;
  after: object;
  verdict: Verdict;
  rule?: string;
}

export const cases: Case[] = [];

function add(name, before, after, verdict: Verdict, rule?: string) {
  cases.push({ name, before, after, verdict, rule });
}

/** A change and its reverse. */
function both(name, before, after, there: [Verdict, string], back: [Verdict, string]) {
  add(name, before, after, ...there);
  add(`${name}, undone`, after, before, ...back);
}

/** A schema that allows more values than another, in each direction and each order. */
function widens(name, narrow, wide, seenBy: Verdict, widened: string, narrowed: string) {
  both(
    `response: ${name}`,
    returns(narrow),
    returns(wide),
    [seenBy, `response-${widened}`],
    ['compatible', `response-${narrowed}`],
  );
  both(
    `request: ${name}`,
    takes(narrow),
    takes(wide),
    ['compatible', `request-${widened}`],
    [seenBy, `request-${narrowed}`],
  );
}

const loosens = (name, narrow, wide, rule = 'constraint') =>
  widens(name, narrow, wide, 'report', `${rule}-loosened`, `${rule}-tightened`);

function same(name, one, other) {
  add(`response: ${name}`, returns(one), returns(other), 'same');
  add(`request: ${name}`, takes(one), takes(other), 'same');
}

widens(
  'null',
  object({ a: string }),
  object({ a: { type: ['string', 'null'] } }),
  'types',
  'null-added',
  'null-removed',
);
widens(
  'null beside a $ref',
  ref('Tree'),
  { anyOf: [ref('Tree'), { type: 'null' }] },
  'types',
  'null-added',
  'null-removed',
);
widens(
  'an enum value',
  { enum: ['a'] },
  { enum: ['a', 'b'] },
  'types',
  'enum-value-added',
  'enum-value-removed',
);
widens('no enum', { ...string, enum: ['a'] }, string, 'types', 'enum-removed', 'enum-added');
widens(
  'the other boolean',
  { const: true },
  { type: 'boolean' },
  'types',
  'enum-value-added',
  'enum-value-removed',
);
widens(
  'another type',
  string,
  { type: ['string', 'number'] },
  'types',
  'type-widened',
  'type-narrowed',
);
widens(
  'any type',
  object({ a: string }),
  object({ a: {} }),
  'types',
  'type-widened',
  'type-narrowed',
);
widens(
  'optional',
  object({ a: string }, ['a']),
  object({ a: string }),
  'types',
  'field-now-optional',
  'field-now-required',
);
widens(
  'optional, by allOf',
  { allOf: [object({ a: string }), { required: ['a'] }] },
  object({ a: string }),
  'types',
  'field-now-optional',
  'field-now-required',
);
widens(
  'optional, in a recursive schema',
  ref('Tree'),
  ref('LooseTree'),
  'types',
  'field-now-optional',
  'field-now-required',
);
widens(
  'optional, the second time round',
  ref('Tree'),
  ref('LateTree'),
  'types',
  'field-now-optional',
  'field-now-required',
);
widens(
  'null in a recursive union',
  ref('Sum'),
  ref('NullTerm'),
  'types',
  'null-added',
  'null-removed',
);
widens(
  'items',
  array(string),
  array({ type: ['string', 'null'] }),
  'types',
  'null-added',
  'null-removed',
);
widens(
  'a tuple position',
  { type: 'array', prefixItems: [string, { enum: [1] }], items: false },
  { type: 'array', prefixItems: [string, number], items: false },
  'types',
  'enum-removed',
  'enum-added',
);
widens(
  'map values',
  map(string),
  map({ type: ['string', 'number'] }),
  'types',
  'type-widened',
  'type-narrowed',
);
widens(
  'a tagged variant',
  { oneOf: [tagged('a'), tagged('b')] },
  { oneOf: [tagged('a'), tagged('b'), tagged('c')] },
  'types',
  'variant-added',
  'variant-removed',
);
widens(
  'an untagged variant',
  object({ a: string }, ['a']),
  { anyOf: [object({ a: string }, ['a']), object({ b: string }, ['b'])] },
  'types',
  'variant-added',
  'variant-removed',
);
widens(
  'inside a variant',
  { oneOf: [tagged('a', { x: string }), tagged('b')] },
  { oneOf: [tagged('b'), tagged('a', { x: { type: ['string', 'null'] } })] },
  'types',
  'null-added',
  'null-removed',
);

loosens('maxLength', { ...string, maxLength: 5 }, { ...string, maxLength: 9 });
loosens(
  'the size of a file',
  object({ file: { ...string, format: 'binary', maxLength: 5 } }),
  object({ file: { ...string, format: 'binary' } }),
);
loosens('minLength', { ...string, minLength: 1 }, string);
loosens('minimum', { ...number, minimum: 2 }, { ...number, minimum: 1 });
loosens('exclusiveMaximum', { ...number, exclusiveMaximum: 2 }, { ...number, maximum: 2 });
loosens('multipleOf', { ...number, multipleOf: 0.2 }, { ...number, multipleOf: 0.1 });
loosens('integer to number', integer, number);
loosens('pattern', { ...string, pattern: '^a' }, { ...string, pattern: '.*' });
loosens('maxItems', array(string, { maxItems: 3 }), array(string));
loosens('uniqueItems', array(string, { uniqueItems: true }), array(string));
loosens('minProperties', { ...map(string), minProperties: 1 }, map(string));
loosens(
  'a limit on the wrong type',
  array(string, { maxLength: 1 }),
  array(string, { maxLength: 2 }),
);
widens(
  'a limit beside an enum',
  { enum: [1, 9], maximum: 5 },
  { enum: [1, 9] },
  'report',
  'enum-value-added',
  'enum-value-removed',
);
loosens('not', { ...string, not: { enum: ['a'] } }, string);
loosens(
  'a limit in an allOf',
  { allOf: [string, { maxLength: 3 }] },
  { allOf: [string, { maxLength: 4 }] },
);
loosens('no format', { ...string, format: 'uuid' }, string, 'format');
loosens(
  'int32 to int64',
  { ...integer, format: 'int32' },
  { ...integer, format: 'int64' },
  'format',
);

same('an allOf for one object', object({ a: string, b: number }, ['a']), {
  allOf: [object({ b: number }), object({ a: string }, ['a'])],
});
same(
  'a union for a list of types',
  { type: ['string', 'number'], maxLength: 3 },
  { anyOf: [number, { ...string, maxLength: 3 }] },
);
same('another order', { enum: ['a', 'b'] }, { enum: ['b', 'a'] });
same('a union for an enum', { enum: ['a', 'b'] }, { oneOf: [{ const: 'b' }, { const: 'a' }] });
same('a recursive union by another name', ref('Sum'), ref('Term'));
same(
  'an integer bound in other words',
  { ...integer, exclusiveMinimum: 0 },
  { ...integer, minimum: 1 },
);
same('a limit that limits nothing', string, { ...string, minLength: 0 });
same('no type beside properties', object({ a: string }), { properties: { a: string } });
same(
  'variants that differ far down',
  { anyOf: [array(object({ a: string })), array(object({ a: number }))] },
  { anyOf: [array(object({ a: number })), array(object({ a: string }))] },
);

for (const [direction, wrap] of [
  ['request', takes],
  ['response', returns],
] as const) {
  const change = (name, before, after, verdict: Verdict, rule: string) =>
    add(`${direction}: ${name}`, wrap(before), wrap(after), verdict, `${direction}-${rule}`);
  change(
    'an optional field is new',
    object({ a: string }),
    object({ a: string, b: string }),
    'compatible',
    'field-added',
  );
  change(
    'an optional field is gone',
    object({ a: string, b: string }),
    object({ a: string }),
    'types',
    'field-removed',
  );
  change(
    'a part of an allOf is gone',
    { allOf: [object({ a: string }), object({ b: string })] },
    { allOf: [object({ a: string })] },
    'types',
    'field-removed',
  );
  change('another type', object({ a: string }), object({ a: number }), 'types', 'type-changed');
  change(
    'an array for an object',
    object({ a: string }),
    array(object({ a: string })),
    'types',
    'type-changed',
  );
  change(
    'another format',
    { ...string, format: 'date' },
    { ...string, format: 'uuid' },
    'report',
    'format-changed',
  );
  change(
    'another pattern',
    { ...string, pattern: 'a' },
    { ...string, pattern: 'b' },
    'report',
    'constraint-changed',
  );
  change(
    'a map is gone',
    { ...map(string), properties: { a: string } },
    object({ a: string }),
    'types',
    'other-keys-removed',
  );
  change(
    'a map is new',
    object({ a: string }),
    { ...map(string), properties: { a: string } },
    'compatible',
    'other-keys-added',
  );
  change(
    'a field beside a map',
    { ...map(string), properties: { a: string } },
    { ...map(string), properties: { a: string, b: number } },
    'compatible',
    'field-added',
  );
  add(
    `${direction}: a deprecated field`,
    wrap(object({ a: string })),
    wrap(object({ a: { ...string, deprecated: true } })),
    'compatible',
    'deprecated',
  );
}

const withB = (b, required = ['b']) => object({ a: string, b }, required);
const onlyA = object({ a: string });
add(
  'a required request field is new',
  takes(onlyA),
  takes(withB(string)),
  'types',
  'request-required-field-added',
);
add(
  'a required response field is new',
  returns(onlyA),
  returns(withB(string)),
  'compatible',
  'response-field-added',
);
add('a read-only field is new to a request', takes(onlyA), takes(withB(ref('Id'))), 'same');
add(
  'a write-only field leaves a response',
  returns(withB({ ...string, writeOnly: true })),
  returns(onlyA),
  'same',
);
both(
  'a request field turns read-only',
  takes(withB(string)),
  takes(withB(ref('Id'))),
  ['types', 'request-field-removed'],
  ['types', 'request-required-field-added'],
);
both(
  'a response field turns write-only',
  returns(withB(string)),
  returns(withB({ ...string, writeOnly: true })),
  ['types', 'response-field-removed'],
  ['compatible', 'response-field-added'],
);
both(
  'a request is closed',
  takes(onlyA),
  takes({ ...onlyA, additionalProperties: false }),
  ['report', 'request-other-keys-removed'],
  ['compatible', 'request-other-keys-added'],
);
add(
  'a free-form request is described',
  takes({ type: 'object' }),
  takes(onlyA),
  'types',
  'request-other-keys-removed',
);
both(
  'a free-form response is described',
  returns({ type: 'object' }),
  returns(onlyA),
  ['compatible', 'response-field-added'],
  ['types', 'response-field-removed'],
);
add(
  'another default',
  params(query({ schema: { ...string, default: 'a' } })),
  params(query({ schema: { ...string, default: 'b' } })),
  'compatible',
  'default-changed',
);

const list = more => query({ schema: array(string), ...more });
both(
  'an optional parameter',
  ok(),
  params(query()),
  ['compatible', 'parameter-added'],
  ['types', 'parameter-removed'],
);
add(
  'a required parameter is new',
  ok(),
  params(query({ required: true })),
  'types',
  'required-parameter-added',
);
both(
  'a parameter turns required',
  params(query()),
  params(query({ required: true })),
  ['types', 'parameter-now-required'],
  ['compatible', 'parameter-now-optional'],
);
add(
  'a parameter moves',
  params(query()),
  params(query({ in: 'header' })),
  'report',
  'parameter-moved',
);
add(
  'a header in another case',
  params(query({ in: 'header' })),
  params(query({ in: 'header', name: 'Q' })),
  'types',
  'parameter-renamed',
);
add(
  'a list is no longer exploded',
  params(list({})),
  params(list({ explode: false })),
  'report',
  'parameter-style-changed',
);
add('a string is no longer exploded', params(query()), params(query({ explode: false })), 'same');
add(
  'a parameter has another type',
  params(query()),
  params(query({ schema: integer })),
  'types',
  'request-type-changed',
);
add(
  'a deprecated parameter',
  params(query()),
  params(query({ deprecated: true })),
  'compatible',
  'deprecated',
);

both(
  'an optional request body',
  ok(),
  sends('application/json'),
  ['compatible', 'request-body-added'],
  ['types', 'request-body-removed'],
);
add('a required request body is new', ok(), takes(onlyA), 'types', 'required-request-body-added');
both(
  'a request body turns required',
  sends('application/json'),
  takes(onlyA),
  ['types', 'request-body-now-required'],
  ['compatible', 'request-body-now-optional'],
);
both(
  'a request media type',
  sends('application/json'),
  sends('application/json', 'multipart/form-data'),
  ['compatible', 'request-media-type-added'],
  ['report', 'request-media-type-removed'],
);
add('a charset', gives('application/json'), gives('application/json; charset=utf-8'), 'same');
both(
  'a second JSON media type',
  gives('application/json'),
  gives('application/json', 'application/vnd.a+json'),
  ['compatible', 'response-media-type-added'],
  ['report', 'response-media-type-removed'],
);
add(
  'text for JSON',
  gives('application/json'),
  gives('text/plain'),
  'types',
  'response-media-type-removed',
);
const upload = contentType => ({
  ...ok(),
  requestBody: {
    content: { 'multipart/form-data': { schema: onlyA, encoding: { a: { contentType } } } },
  },
});
add(
  'a part in another encoding',
  upload('image/png'),
  upload('image/gif'),
  'report',
  'request-encoding-changed',
);

both(
  'a response body',
  ok(),
  returns(onlyA),
  ['compatible', 'response-body-added'],
  ['types', 'response-body-removed'],
);
add(
  '201 for 200',
  returns(onlyA),
  answers({ 201: json(onlyA) }),
  'report',
  'success-status-removed',
);
add(
  '201 beside 200',
  returns(onlyA),
  answers({ 200: json(onlyA), 201: json(onlyA) }),
  'compatible',
  'success-status-added',
);
add(
  '202 with another body',
  returns(onlyA),
  answers({ 200: json(onlyA), 202: json(string) }),
  'types',
  'response-type-changed',
);
add(
  '204 beside a body',
  returns(onlyA),
  answers({ 200: json(onlyA), 204: {} }),
  'types',
  'response-type-widened',
);
both(
  'an error with a body',
  ok(),
  answers({ 200: {}, 404: problem }),
  ['compatible', 'error-status-added'],
  ['types', 'response-body-removed'],
);
add(
  'an error without a body is gone',
  answers({ 200: {}, 404: {} }),
  ok(),
  'compatible',
  'error-status-removed',
);
add(
  'an error joins the default',
  answers({ 200: {}, 404: problem, default: problem }),
  answers({ 200: {}, default: problem }),
  'compatible',
  'error-status-removed',
);
add(
  'an error leaves the default',
  answers({ 200: {}, default: problem }),
  answers({ 200: {}, 404: json(string), default: problem }),
  'compatible',
  'error-status-added',
);
for (const status of [404, '5XX', 'default']) {
  add(
    `the body of ${status} loses a field`,
    answers({ 200: {}, [status]: problem }),
    answers({ 200: {}, [status]: json(onlyA) }),
    'types',
    'response-field-removed',
  );
}
const counted = required => ok({ headers: { 'X-Total': { required, schema: integer } } });
both(
  'a response header',
  ok(),
  counted(false),
  ['compatible', 'response-header-added'],
  ['types', 'response-header-removed'],
);
both(
  'a response header turns optional',
  counted(true),
  counted(false),
  ['types', 'response-header-now-optional'],
  ['compatible', 'response-header-now-required'],
);

add(
  'a success without a required header',
  counted(true),
  answers({ ...counted(true).responses, 201: {} }),
  'types',
  'response-header-now-optional',
);
add('304 is gone', answers({ 200: {}, 304: {} }), ok(), 'compatible', 'error-status-removed');

const tightens = (name, before, after) =>
  both(name, before, after, ['report', 'security-tightened'], ['compatible', 'security-loosened']);
tightens('credentials are needed', secured(), secured({ token: [] }));
tightens('credentials are no longer optional', secured({}, { token: [] }), secured({ token: [] }));
tightens('an alternative is gone', secured({ key: [] }, { token: [] }), secured({ token: [] }));
tightens('a second scheme is needed', secured({ token: [] }), secured({ token: [], key: [] }));
tightens('a scope is needed', secured({ oauth: ['read'] }), secured({ oauth: ['read', 'write'] }));

const pair = (more = {}) => object({ a: string, b: string }, [], more);
const needs = (...required) => ({ required });
const numbers = more => array(number, more);
loosens('if and then', pair({ if: needs('a'), then: needs('b') }), pair());
loosens(
  'else',
  pair({ if: needs('a'), then: {}, else: needs('b') }),
  pair({ if: needs('a'), then: {} }),
);
loosens('dependentRequired', pair({ dependentRequired: { a: ['b'] } }), pair());
loosens('dependentSchemas', pair({ dependentSchemas: { a: needs('b') } }), pair());
loosens('contains', numbers({ contains: { const: 1 } }), numbers({}));
loosens(
  'minContains',
  numbers({ contains: integer, minContains: 2 }),
  numbers({ contains: integer }),
);
loosens(
  'maxContains',
  numbers({ contains: integer, maxContains: 2 }),
  numbers({ contains: integer }),
);
loosens('the length of keys', { ...map(string), propertyNames: { maxLength: 2 } }, map(string));
loosens('contentEncoding', { ...string, contentEncoding: 'base32' }, string, 'format');
loosens('contentMediaType', { ...string, contentMediaType: 'application/json' }, string, 'format');
widens(
  'listed keys',
  { ...map(string), propertyNames: { enum: ['en'] } },
  map(string),
  'report',
  'enum-removed',
  'enum-added',
);
const holding = contentSchema => ({
  ...string,
  contentMediaType: 'application/json',
  contentSchema,
});
widens(
  'contentSchema',
  holding(object({ a: string }, ['a'])),
  holding(object({ a: string })),
  'report',
  'field-now-optional',
  'field-now-required',
);
widens(
  'unevaluatedItems',
  { type: 'array', unevaluatedItems: string },
  { type: 'array' },
  'report',
  'type-widened',
  'type-narrowed',
);
add(
  'unevaluatedProperties',
  takes(pair()),
  takes(pair({ unevaluatedProperties: false })),
  'report',
  'request-other-keys-removed',
);
for (const use of [takes, returns]) {
  const [was, now] = ['a', 'b'].map(name => use(pair({ if: needs('a'), then: needs(name) })));
  add(
    `another then, where it ${use.name}`,
    was,
    now,
    'report',
    `${use === takes ? 'request' : 'response'}-constraint-changed`,
  );
}
same('an if with no branch', pair(), pair({ if: needs('a') }));
same('byte and base64', { ...string, format: 'byte' }, { ...string, contentEncoding: 'base64' });
same(
  'the bound of a format',
  { ...integer, format: 'int8' },
  { ...integer, format: 'int8', maximum: 127 },
);
add(
  'a new field that needs another',
  takes(pair()),
  takes(object({ a: string, b: string, c: string }, [], { dependentRequired: { c: ['b'] } })),
  'compatible',
  'request-field-added',
);

const percent = { ...integer, minimum: 0, maximum: 100 };
const asInt32 = schema => ({ ...schema, format: 'int32' });
add(
  'a format within the bounds',
  takes(percent),
  takes(asInt32(percent)),
  'compatible',
  'format-within-bounds',
);
add(
  'no format within the bounds',
  returns(asInt32(percent)),
  returns(percent),
  'compatible',
  'format-within-bounds',
);
loosens(
  'a format past the bounds',
  asInt32({ ...integer, minimum: 0 }),
  { ...integer, minimum: 0 },
  'format',
);

const eitherOf = keyword => takes({ [keyword]: ['a', 'b'].map(name => pair(needs(name))) });
add(
  'variants that overlap',
  takes(pair(needs('a', 'b'))),
  eitherOf('oneOf'),
  'report',
  'request-variants-overlap',
);
add(
  'anyOf becomes oneOf',
  eitherOf('anyOf'),
  eitherOf('oneOf'),
  'report',
  'request-variants-overlap',
);
add(
  'integers beside numbers',
  takes(integer),
  takes({ oneOf: [integer, number] }),
  'report',
  'request-variants-overlap',
);
add(
  'variants that always overlapped',
  eitherOf('oneOf'),
  takes({ oneOf: [pair(needs('a')), pair(needs('b')), string] }),
  'compatible',
  'request-type-widened',
);
add(
  'a variant with fields of its own',
  takes(pair(needs('a'))),
  takes({ oneOf: [pair(needs('a')), object({ c: string }, ['c'])] }),
  'compatible',
  'request-variant-added',
);

const sized = size =>
  returns({
    anyOf: [object({ id: string }, ['id']), object({ id: string, size }, ['id', 'size'])],
  });
add(
  'a change that a wider variant would absorb',
  sized(integer),
  sized(string),
  'types',
  'response-type-changed',
);

const form = (properties, encoding = {}) => ({
  ...ok(),
  requestBody: {
    content: { 'application/x-www-form-urlencoded': { schema: object(properties), encoding } },
  },
});
const deep = { style: 'deepObject', explode: true };
add(
  'the encoding of a new field',
  form({ a: string }),
  form({ a: string, tags: array(string) }, { tags: deep }),
  'compatible',
  'request-field-added',
);
add('the style of a single value', form({ a: string }), form({ a: string }, { a: deep }), 'same');
add(
  'the style of a list',
  form({ a: array(string) }),
  form({ a: array(string) }, { a: deep }),
  'report',
  'request-encoding-changed',
);
add('other servers', ok(), { ...ok(), servers: [{ url: '/v2' }] }, 'compatible', 'servers-changed');

add(
  'one media type in two spellings',
  gives('application/json', 'application/json; charset=utf-8'),
  gives('application/json; charset=utf-8', 'application/json'),
  'same',
);
for (const levels of [1, 2, 3, 4]) {
  const nested = (leaf, n = levels) => (n ? array(object({ in: nested(leaf, n - 1) })) : leaf);
  add(
    `a request changes inside ${levels} arrays`,
    takes(nested(string)),
    takes(nested(number)),
    'types',
    'request-type-changed',
  );
  const bare = (leaf, n = levels) => (n ? array(bare(leaf, n - 1)) : leaf);
  add(
    `a request changes inside ${levels} bare arrays`,
    takes(bare(string)),
    takes(bare(number)),
    'types',
    'request-type-changed',
  );
}

loosens('a not beside an enum', { enum: ['a', 'b'], not: { const: 'a' } }, { enum: ['a', 'b'] });
add(
  'keys of a pattern are restricted',
  takes(map(string)),
  takes({ ...map(string), patternProperties: { '^x': { ...string, maxLength: 1 } } }),
  'report',
  'request-constraint-tightened',
);
add(
  'keys are restricted with no type',
  takes({}),
  takes({ propertyNames: { maxLength: 1 } }),
  'report',
  'request-constraint-tightened',
);

add(
  'JSON beside a range of JSON',
  sends('application/json', 'application/*+json'),
  sends('application/json', 'application/*+json'),
  'same',
);
add('a deprecated operation', ok(), { ...ok(), deprecated: true }, 'compatible', 'deprecated');
add(
  'another tag',
  { ...ok(), tags: ['a'] },
  { ...ok(), tags: ['b'] },
  'types',
  'operation-renamed',
);

export const specOf = (operations: object[], more: object = components) => ({
  openapi: '3.1.0',
  info: { title: 'Cases', version: '1' },
  paths: Object.fromEntries(
    operations.map((operation, index) => [
      `/cases/${index}`,
      { post: { operationId: `case${index}`, ...operation } },
    ]),
  ),
  components: more,
});
