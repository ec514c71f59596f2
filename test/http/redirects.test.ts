import { describe, expect, it, vi } from 'vitest';
import * as backends from '../generated/backends/index.js';
import { apiOn, failureOf, inTurn, json, loopback, reply, withGlobal } from './loopback.js';

const auth = { key: 'KEY', bearer: 'TOKEN' };
const to = (status, location) => reply(status, '', undefined, { location });
const args = { theme: 'dark', 'If-Match': 'v1', requestBody: { a: 1 } };
const secretsOf = ({ headers }) => [headers['x-api-key'], headers.authorization, headers.cookie];
const SENT = ['KEY', 'Bearer TOKEN', 'theme=dark'];
const NONE = [undefined, undefined, undefined];

describe('an API key in a header', () => {
  it.each([
    [301, 'GET', '', undefined],
    [302, 'GET', '', undefined],
    [303, 'GET', '', undefined],
    [307, 'POST', '{"a":1}', 'application/json'],
    [308, 'POST', '{"a":1}', 'application/json'],
  ])('stays behind at a %i to another origin', async (status, method, text, type) => {
    const other = await loopback(json(200, 'there'));
    const { api, seen } = await apiOn(backends, to(status, `${other.baseUrl}/b`), { auth });
    expect(await api.postKeyed(args)).toBe('there');
    expect([secretsOf(seen[0]), secretsOf(other.seen[0])]).toEqual([SENT, NONE]);
    expect(other.seen[0]).toMatchObject({ method, text, headers: { 'if-match': 'v1' } });
    expect(other.seen[0].headers['content-type']).toBe(type);
  });

  it('goes along within its origin, and does not come back after leaving it', async () => {
    const other = await loopback(response => to(307, `${home.baseUrl}/back`)(response));
    const answers = inTurn(to(307, 'next'), to(307, other.baseUrl), json(200, 1));
    const home = await apiOn(backends, answers, { auth });
    await home.api.postKeyed(args);
    expect(home.seen.map(one => [one.url, one.text, ...secretsOf(one)])).toEqual([
      ['/keyed', '{"a":1}', ...SENT],
      ['/next', '{"a":1}', ...SENT],
      ['/back', '{"a":1}', ...NONE],
    ]);
  });

  it("stays behind when it comes from the client's headers", async () => {
    const other = await loopback();
    const { api } = await apiOn(backends, to(302, other.baseUrl), {
      headers: { 'X-API-Key': 'K' },
    });
    await api.postKeyed();
    expect(secretsOf(other.seen[0])).toEqual(NONE);
  });

  it.each([
    ['/keyed', 21],
    ['data:,a', 1],
  ])('gives up on redirects to %s', async (location, requests) => {
    const { api, seen } = await apiOn(backends, to(302, location), { auth });
    expect((await failureOf(api.postKeyed())).status).toBe('NETWORK');
    expect(seen).toHaveLength(requests);
  });

  it('leaves redirects to a browser, which would hide them', async () => {
    class BrowserRequest extends Request {
      constructor(input, init) {
        super(input, init);
        this.headers.delete('cookie');
      }
    }
    withGlobal('Request', BrowserRequest);
    const fetch = vi.fn(async () => Response.json(1));
    await (await apiOn(backends, undefined, { auth, fetch })).api.postKeyed();
    expect(fetch.mock.calls[0][0].redirect).toBe('follow');
  });
});

describe('the redirect option', () => {
  it.each([
    ['manual', { status: 302, headers: { location: '/b' } }],
    ['error', { status: 'NETWORK' }],
  ])('%s follows nothing', async (redirect, failure) => {
    const { api, seen } = await apiOn(backends, to(302, '/b'), { auth, redirect });
    expect(await failureOf(api.postKeyed())).toMatchObject(failure);
    expect(await failureOf(api.getLog())).toMatchObject(failure);
    expect(seen.map(({ url }) => url)).toEqual(['/keyed', '/log']);
  });

  it("makes a browser's opaque redirect NETWORK", async () => {
    const opaque = Object.defineProperty(Response.error(), 'type', { value: 'opaqueredirect' });
    const options = { redirect: 'manual', fetch: async () => opaque };
    expect(await failureOf((await apiOn(backends, undefined, options)).api.getLog())).toEqual({
      status: 'NETWORK',
      message: expect.stringContaining('redirect'),
    });
  });

  it('refuses any other value', () => {
    expect(() => backends.createApi({ redirect: 'never' })).toThrow('`redirect` must be');
  });
});
