import { describe, expect, test } from 'vitest';
import { answering, ref } from '../spec/support.js';
import { array, inPath, inQuery, integer, json, mockOf, object, text } from './support.js';

const draft = { name: text, 'note?': { type: ['string', 'null'] }, 'tags?': array(text) };
const SCHEMAS = {
  Draft: object({ ...draft, 'secret?': text }),
  Pet: object({
    id: integer,
    ...draft,
    kind: { enum: ['cat', 'dog'] },
    'ownerId?': integer,
    'serial?': { ...text, readOnly: true },
    'visits?': { ...integer, default: 0 },
  }),
};
const gone = { responses: { 204: { description: 'Gone.' } } };
const writing = (sent, answer, status = 200) => ({
  requestBody: json(sent),
  responses: { [status]: json(answer) },
});

const resource = (path: string, parents: object[] = [], wrap = each => each) => ({
  [path]: {
    parameters: parents,
    get: answering(array(object({ id: integer, name: text })), { parameters: [] }),
    post: writing(wrap(ref('Draft')), wrap(ref('Pet')), 201),
  },
  [`${path}/{petId}`]: {
    parameters: [...parents, inPath('petId')],
    get: answering(wrap(ref('Pet'))),
    put: writing(wrap(ref('Draft')), wrap(ref('Pet'))),
    patch: writing(wrap({ type: 'object' }), wrap(ref('Pet'))),
    delete: gone,
  },
});

describe.each([
  ['bare', resource('/pets'), '/pets', each => each, body => body],
  [
    'nested',
    resource('/owners/{ownerId}/pets', [inPath('ownerId')]),
    '/owners/7/pets',
    each => each,
    body => body,
  ],
  [
    'enveloped',
    resource('/pets', [], pet => object({ pet })),
    '/pets',
    pet => ({ pet }),
    body => body.pet,
  ],
])('a %s collection', (_, paths, path, wrap, unwrap) => {
  test('keeps what is posted, changed and deleted', async () => {
    const { send, get } = await mockOf(paths, SCHEMAS);
    const before = await get(path);
    const posted = await send(
      `POST ${path}`,
      wrap({ name: 'Rex', note: 'shy', secret: 's', serial: 'mine' }),
    );
    const pet = unwrap(posted.body);
    const own = `${path}/${pet.id}`;
    expect(pet).toEqual({
      id: pet.id,
      name: 'Rex',
      note: 'shy',
      kind: 'cat',
      visits: 0,
      serial: expect.not.stringMatching('mine'),
    });
    expect([posted.status, posted.headers.get('location')]).toEqual([201, own]);
    expect(before.map(({ id }) => id)).not.toContain(pet.id);
    expect(await get(path)).toEqual([{ id: pet.id, name: 'Rex' }, ...before]);
    expect(unwrap(await get(own))).toEqual(pet);

    await send(`PATCH ${own}`, wrap({ note: null, tags: ['a'], id: 1, serial: 'mine' }));
    expect(unwrap(await get(own))).toEqual({ ...pet, note: null, tags: ['a'] });
    await send(`PUT ${own}`, wrap({ name: 'Max' }));
    expect(unwrap(await get(own))).toEqual({ ...pet, name: 'Max', note: undefined });
    expect((await get(path))[0].name).toBe('Max');

    expect((await send(`DELETE ${own}`)).status).toBe(204);
    for (const method of ['GET', 'DELETE'])
      expect((await send(`${method} ${own}`)).status).toBe(404);
    expect(await get(path)).toEqual(before);
    await send(`PUT ${own}`, wrap({ name: 'Back' }));
    expect(unwrap(await get(own))).toMatchObject({ id: pet.id, name: 'Back' });
  });

  test('shows a row and its item alike, and has an item for a key that it has not met', async () => {
    const { get } = await mockOf(paths, SCHEMAS);
    const rows = await get(path);
    for (const row of rows) expect(unwrap(await get(`${path}/${row.id}`))).toMatchObject(row);
    expect(unwrap(await get(`${path}/42`)).id).toBe(42);
    expect(await get(path)).toEqual(rows);
  });
});

test('keeps parents apart, and deletes what is beneath one', async () => {
  const owner = {
    parameters: [inPath('id')],
    get: answering(object({ id: integer })),
    delete: gone,
  };
  const { send, get } = await mockOf(
    { ...resource('/owners/{ownerId}/pets', [inPath('ownerId')]), '/owners/{id}': owner },
    SCHEMAS,
  );
  const [first, second] = [await get('/owners/1/pets'), await get('/owners/2/pets')];
  expect(new Set([...first, ...second].map(({ id }) => id)).size).toBe(6);
  expect((await get(`/owners/2/pets/${second[0].id}`)).ownerId).toBe(2);
  await send('POST /owners/1/pets', { name: 'Rex' });
  await send('DELETE /owners/1');
  expect((await send('GET /owners/1/pets')).status).toBe(404);
  expect(await get('/owners/2/pets')).toEqual(second);
});

test('shows the same items under a parent, in a search, and to a PUT with the key in its body', async () => {
  const pets = answering(array(ref('Pet')), { parameters: [inQuery('kind', text)] });
  const { send, get } = await mockOf(
    {
      '/pets': { put: writing(ref('Pet'), ref('Pet')) },
      '/pets/find': { get: pets },
      '/pets/{petId}': resource('/pets')['/pets/{petId}'],
      '/owners/{id}/pets': {
        parameters: [inPath('id')],
        get: pets,
        post: writing(ref('Draft'), ref('Pet'), 201),
      },
    },
    SCHEMAS,
  );
  const { id } = (await send('POST /owners/1/pets', { name: 'Rex' })).body;
  await send('PUT /pets', { id, name: 'Max', kind: 'dog' });
  expect((await get(`/pets/${id}`)).name).toBe('Max');
  expect((await get('/owners/1/pets'))[0].name).toBe('Max');
  expect((await get('/pets/find?kind=dog'))[0].name).toBe('Max');
  expect(new Set((await get('/pets/find?kind=cat')).map(({ kind }) => kind))).toEqual(
    new Set(['cat']),
  );
});

test.each([
  ['slug', text, text],
  ['id', { type: 'string', format: 'uuid' }, { type: 'string', format: 'uuid' }],
  ['id', text, { type: 'integer', minimum: 100 }],
  ['code', { type: 'string', pattern: '^[A-Z]{3}$' }, text],
])('makes a %s that fits both its field %j and its path %j', async (key, field, parameter) => {
  const item = object({ [key]: field, title: text });
  const { send, get } = await mockOf({
    '/posts': { get: answering(array(item)), post: writing(object({ title: text }), item) },
    [`/posts/{${key}}`]: { get: answering(item, { parameters: [inPath(key, parameter)] }) },
  });
  for (let count = 0; count < 30; count++) await send('POST /posts', { title: 'Same' });
  const rows = await get('/posts');
  expect(new Set(rows.map(row => row[key])).size).toBe(33);
  for (const row of rows) expect(await get(`/posts/${row[key]}`)).toEqual(row);
});

test("starts with a list's example, and takes a JSON Patch", async () => {
  const example = [
    { id: 10, name: 'Ann', kind: 'dog', tags: ['a', 'b'] },
    { id: 20, name: 'Bo', kind: 'cat' },
  ];
  const patch = {
    requestBody: { content: { 'application/json-patch+json': { schema: array({}) } } },
    ...answering(ref('Pet')),
  };
  const { send, get } = await mockOf(
    {
      '/pets': { get: { responses: { 200: json(array(ref('Pet')), { example }) } } },
      '/pets/{id}': { parameters: [inPath('id')], get: answering(ref('Pet')), patch },
    },
    SCHEMAS,
  );
  expect(await get('/pets')).toEqual(example);
  const steps = [
    { op: 'replace', path: '/tags/0', value: 'z' },
    { op: 'move', from: '/tags/1', path: '/note' },
    { op: 'add', path: '/__proto__/polluted', value: 1 },
  ];
  await send('PATCH /pets/10', steps, 'application/json-patch+json');
  expect(await get('/pets/10')).toEqual({ ...example[0], tags: ['z'], note: 'b' });
  expect({}.polluted).toBeUndefined();
});

test.each([
  ['in envelopes', object({ pet: ref('Pet') }), pet => ({ pet })],
  ['keys', integer, pet => pet.id],
])('lists rows that are %s', async (_, row, rowOf) => {
  const paths = resource('/pets', [], pet => object({ pet }));
  paths['/pets'].get = answering(array(row));
  const { send, get } = await mockOf(paths, SCHEMAS);
  const { pet } = (await send('POST /pets', { pet: { name: 'Rex' } })).body;
  expect((await get('/pets'))[0]).toEqual(rowOf(pet));
});

test('keeps a single document', async () => {
  const me = object({ id: integer, name: text, theme: text });
  const { send, get } = await mockOf({ '/me': { get: answering(me), patch: writing({}, me) } });
  const before = await get('/me');
  await send('PATCH /me', { theme: 'dark' });
  expect(await get('/me')).toEqual({ ...before, theme: 'dark' });
});

describe('paging', () => {
  const items = array(object({ id: text }));
  const nullable = type => ({ type: [type, 'null'] });

  test.each([
    [
      'offset',
      ['limit', 'offset'],
      { items, total: integer },
      (body, seen) => seen < body.total && `?limit=4&offset=${seen}`,
    ],
    [
      'page',
      ['per_page', 'page'],
      { items, meta: object({ page: integer, total_pages: integer }) },
      ({ meta }) => meta.page < meta.total_pages && `?page=${meta.page + 1}`,
    ],
    [
      'a page from 0',
      [inQuery('page', { ...integer, default: 0 }), 'size'],
      { items, number: integer, last: { type: 'boolean' } },
      body => !body.last && `?page=${body.number + 1}`,
    ],
    [
      'an optional cursor',
      [inQuery('cursor', text)],
      { items, 'nextCursor?': text },
      body => body.nextCursor && `?cursor=${body.nextCursor}`,
    ],
    [
      'a required token',
      [inQuery('pageToken', text)],
      { items, nextPageToken: text },
      body => body.nextPageToken && `?pageToken=${body.nextPageToken}`,
    ],
    [
      'the last id',
      [inQuery('starting_after', text)],
      { items, has_more: { type: 'boolean' } },
      body => body.has_more && `?starting_after=${body.items.at(-1).id}`,
    ],
    [
      'a URL',
      ['page'],
      { items, next: nullable('string') },
      body => body.next && new URL(body.next).search,
    ],
    [
      'a link object',
      ['skip'],
      { items, _links: object({ 'next?': object({ href: text }) }) },
      ({ _links }) => _links.next && new URL(_links.next.href).search,
    ],
    [
      'the Link header',
      ['page'],
      { items },
      (_, __, headers) => /(\?[^>]*)>; rel="next"/.exec(headers.get('link'))?.[1],
    ],
  ])('by %s shows each item once, and ends', async (_, names, fields, next) => {
    const parameters = names.map(name => (typeof name === 'string' ? inQuery(name) : name));
    const { send } = await mockOf({
      '/things': { get: answering(object(fields), { parameters }) },
    });
    const ids: string[] = [];
    let pages = 0;
    for (let query = ''; typeof query === 'string' && (query || !pages) && pages < 9; pages++) {
      const { body, headers } = await send(`GET /things${query}`);
      ids.push(...body.items.map(({ id }) => id));
      query = next(body, ids.length, headers);
    }
    expect([ids.length, new Set(ids).size]).toEqual([15, 15]);
    expect(pages).toBeOneOf([2, 3]);
  });

  test('a cursor outlives its item, and a list that is not kept has no next page', async () => {
    const page = object({ items, nextCursor: nullable('string') });
    const { send, get } = await mockOf({
      '/things': { get: answering(page, { parameters: [inQuery('cursor', text)] }) },
      '/things/{id}': { parameters: [inPath('id', text)], delete: gone },
      '/search': { post: answering(page) },
    });
    const { nextCursor, items: first } = await get('/things');
    const second = await get(`/things?cursor=${nextCursor}`);
    await send(`DELETE /things/${first.at(-1).id}`);
    expect(await get(`/things?cursor=${nextCursor}`)).toEqual(second);
    expect((await send('POST /search')).body.nextCursor).toBeNull();
  });
});
