import { describe, expect, it } from 'vitest';
import { buildModel } from '../../src/codegen/spec/buildModel.js';
import * as backends from '../generated/backends/index.js';
import { heldFetch, heldStore } from '../support/heldStore.js';
import { generateFrom } from './generateFrom.js';
import { apiOn, failureOf } from './loopback.js';

const list = (collectionFormat, items: object = { type: 'string' }) => ({
  type: 'array',
  collectionFormat,
  items,
});
const header = name => ({ name, in: 'header', required: true, type: 'string' });

describe('Swagger 2.0', async () => {
  const body = { name: 'body', in: 'body', schema: { type: 'object' } };
  const module = await generateFrom({
    swagger: '2.0',
    consumes: ['application/xml'],
    produces: ['application/xml'],
    paths: {
      '/lists/{pipes}/{tabs}': {
        post: {
          operationId: 'lists',
          parameters: [
            { name: 'pipes', in: 'path', ...list('pipes') },
            { name: 'tabs', in: 'path', ...list('tsv', list('ssv')) },
            { name: 'X-Ids', in: 'header', ...list('ssv', list('pipes')) },
            { name: 'plain', in: 'query', ...list() },
            { name: 'grid', in: 'query', ...list('pipes', list()) },
            { name: 'rows', in: 'query', ...list('multi', list('pipes', list('csv'))) },
            { name: 'cells', in: 'formData', ...list('pipes', list()) },
          ],
        },
      },
      '/cleared': {
        post: {
          operationId: 'cleared',
          consumes: [],
          produces: [],
          parameters: [body, ...['Authorization', 'Accept', 'Content-Type'].map(header)],
          responses: { 200: { schema: { type: 'object' } }, 204: {} },
        },
      },
    },
  });

  it('joins an array as its collectionFormat says, in any place and at any depth', async () => {
    const { api, seen } = await apiOn(module);
    const grid = [[1, 2], [3]];
    const args = { pipes: ['a', 'b'], tabs: grid, 'X-Ids': grid, plain: ['a', 'b'], grid };
    await api.lists({ ...args, rows: [grid, [[4]]], requestBody: { cells: grid } });
    expect([seen[0].url, seen[0].headers['x-ids'], seen[0].text]).toEqual([
      '/lists/a%7Cb/1%202%093?plain=a,b&grid=1,2%7C3&rows=1,2%7C3&rows=4',
      '1|2 3',
      'cells=1,2%7C3',
    ]);
    expect(module.warnings).toEqual([]);
  });

  it("lets an empty list clear the spec's media types", async () => {
    const { api, seen } = await apiOn(module);
    await api.cleared({ requestBody: { a: 1 } });
    const type = 'application/json';
    expect(seen[0]).toMatchObject({
      text: '{"a":1}',
      headers: { accept: type, 'content-type': type },
    });
  });

  it('sends Authorization, Accept and Content-Type where they are given', async () => {
    const { api, seen } = await apiOn(module, undefined, { headers: { Authorization: 'Client' } });
    await api.cleared({
      requestBody: {},
      Authorization: 'A',
      Accept: 'b/c',
      'Content-Type': 'd/e',
    });
    await api.cleared({ requestBody: {} });
    expect(seen.map(({ headers }) => headers)).toMatchObject([
      { authorization: 'A', accept: 'b/c', 'content-type': 'd/e' },
      { authorization: 'Client' },
    ]);
  });

  it('keeps Authorization out of actions and the state, and two users apart', async () => {
    const server = heldFetch();
    const client = module.createClient({ baseUrl: 'http://127.0.0.1:1', fetch: server.fetch });
    const { dispatch, actions, getState } = heldStore({ apis: [client] });
    const read = module.cleared.with({ kind: 'read' });
    const users = ['SECRET-A', 'SECRET-B'].map(Authorization => ({
      requestBody: {},
      Authorization,
    }));
    for (const args of users) dispatch(read(args));
    for (const { Authorization } of users) await server.answer('', { to: Authorization.at(-1) });
    expect(server.requests.map(({ request }) => request.headers.get('authorization'))).toEqual([
      'SECRET-A',
      'SECRET-B',
    ]);
    expect(users.map(args => read.select(args)(getState()).data)).toEqual([
      { to: 'A' },
      { to: 'B' },
    ]);
    expect(JSON.stringify([actions, getState()])).not.toMatch(/SECRET|Authorization/);
  });
});

describe('OpenAPI 3', () => {
  const warningsOf = get =>
    buildModel({ openapi: '3.1.0', paths: { '/a': { get } } }).warnings.map(one => one.message);

  it('warns that it ignores an Authorization parameter', () => {
    expect(warningsOf({ parameters: [header('authorization'), header('Accept')] })).toEqual([
      expect.stringContaining('ignores an Authorization parameter'),
    ]);
  });

  it.each([
    [{ type: 'object', properties: {}, additionalProperties: false }, 0],
    [{ type: 'object', properties: {} }, 0],
    [{ type: 'object', properties: { q: {} } }, 1],
    [{ type: 'object' }, 1],
    [{ properties: {}, additionalProperties: { type: 'string' } }, 1],
  ])('warns of the GET body %j %i times', (schema, count) => {
    const content = { 'application/x-www-form-urlencoded': { schema } };
    expect(warningsOf({ requestBody: { content } })).toHaveLength(count);
  });
});

describe("a gRPC gateway's resource name", () => {
  it.each([
    ['getShelf', { name: 'shelves/1' }, '/v1/shelves/1'],
    ['getShelf', { name: 'shelves/a b?#%2F' }, '/v1/shelves/a%20b%3F%23%252F'],
    ['touchFile', { 'file.path': 'files/a/b.txt' }, '/v1/files/a/b.txt:sync'],
    ['listBooks', { parent: 'shelves/1' }, '/v2/shelves/1/books'],
  ])('of %s, %j, keeps its slashes', async (name, args, url) => {
    const { api, seen } = await apiOn(backends);
    await api[name](args);
    expect(seen[0].url).toBe(url);
  });

  it.each([
    ['getShelf', {}],
    ['getShelf', { name: '1' }],
    ['getShelf', { name: 'shelves/' }],
    ['getShelf', { name: 'shelves/1/books/2' }],
    ['getShelf', { name: 'shelves/..' }],
    ['touchFile', { 'file.path': 'files/../admin' }],
  ])('of %s is ARGS for %j, which is another route', async (name, args) => {
    const { api, seen } = await apiOn(backends);
    expect([(await failureOf(api[name](args))).status, seen]).toEqual(['ARGS', []]);
  });
});
