import { GambitApi, HttpError } from 'openapi-gambit';
import { expect, it } from 'vitest';
import { failureOf, json, loopback } from './loopback.js';

it('sends each verb, with the query, the body and the headers', async () => {
  const { baseUrl, seen } = await loopback(json(200, { id: 1 }));
  const api = new GambitApi(
    {
      user: {
        call(verb, body) {
          const headers = { 'X-Own': verb };
          return this[verb]({ url: 'u/{a}?x=1#y', query: { q: ['a b', 2] }, body, headers });
        },
      },
    },
    `${baseUrl}/v1/`,
  );
  api.setHeaders({ 'X-Kept': 'a', 'X-Gone': 'b' });
  api.setHeaders({ 'x-gone': undefined });
  expect(await api.user.call('get')).toEqual({ id: 1 });
  await api.user.call('post', { a: 1 });
  await api.user.call('put', 'text');
  await api.user.call('patch', new URLSearchParams({ a: 'b' }));
  await api.user.call('del');
  expect(seen.map(one => [one.method, one.text, one.headers['content-type']])).toEqual([
    ['GET', '', undefined],
    ['POST', '{"a":1}', 'application/json'],
    ['PUT', 'text', 'text/plain;charset=UTF-8'],
    ['PATCH', 'a=b', 'application/x-www-form-urlencoded;charset=UTF-8'],
    ['DELETE', '', undefined],
  ]);
  expect(seen[0].url).toBe('/v1/u/%7Ba%7D?x=1&q=a%20b&q=2');
  expect(seen[0].headers).toMatchObject({ 'x-own': 'get', 'x-kept': 'a' });
  expect(seen[0].headers).not.toHaveProperty('x-gone');
});

it('rejects with an HttpError that shows no query, for an absolute URL too', async () => {
  const { baseUrl } = await loopback(json(422, { field: 'name' }));
  const api = new GambitApi({}, 'http://127.0.0.1:1');
  const error = await api.get({ url: `${baseUrl}/a?key=SECRET` }).catch(thrown => thrown);
  expect(error).toBeInstanceOf(HttpError);
  expect(error.response).toMatchObject({ status: 422, body: { field: 'name' } });
  expect(error.message).toMatch(/^GET \/a answered 422/);
});

it('sends nothing for a URL that would reach another route', async () => {
  const { baseUrl, seen } = await loopback();
  const call = new GambitApi({}, baseUrl).del({ url: '/users/7/posts/..' });
  expect([(await failureOf(call)).status, seen]).toEqual(['ARGS', []]);
});

it('says what is wrong with its use', async () => {
  expect(() => new GambitApi('/api')).toThrow('expected an object of methods, got a string');
  expect(() => new GambitApi({ get() {} })).toThrow('has a `get` of its own');
  await expect(new GambitApi({}).get('/a')).rejects.toThrow('expected `{ url }`');
});
