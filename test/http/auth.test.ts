import { createMiddleware } from 'openapi-gambit';
import { applyMiddleware, legacy_createStore as createStore } from 'redux';
import { describe, expect, it, vi } from 'vitest';
import { createApi, getNote, getOpen, putNote, renewToken } from '../generated/auth/index.js';
import { failureOf, json, loopback, methodsOf, reply } from './loopback.js';

function storeOn(api, token = 'old') {
  const actions = [];
  const reducer = (state = { token }, action) => {
    actions.push(action);
    return action.type === 'TOKEN' ? { token: action.token } : state;
  };
  return { ...createStore(reducer, applyMiddleware(createMiddleware(api))), actions };
}

const auth = { bearer: ({ getState }) => getState().token };

describe('auth', () => {
  const all = { bearer: 'b', headerKey: 'h', cookieKey: 'c', oauth: 'o', openId: 'i' };

  it.each([
    ['getNote', all, { authorization: 'Bearer b' }],
    ['getNote', { bearer: async () => 'later' }, { authorization: 'Bearer later' }],
    ['getNote', { bearer: () => null }, {}],
    ['getOpen', { ...all, queryKey: 'q' }, {}],
    [
      'withBasic',
      { basic: { username: 'é', password: 'p:' } },
      { authorization: 'Basic w6k6cDo=' },
    ],
    ['withBasic', { basic: 'é:p:' }, { authorization: 'Basic w6k6cDo=' }],
    ['withQueryKey', { ...all, queryKey: 'a&b' }, { search: 'api_key=a%26b' }],
    ['withEither', all, { key: 'h', cookie: 'sid=c' }],
    ['withEither', { headerKey: 'h', oauth: 'o' }, { authorization: 'Bearer o' }],
    ['withEither', { cookieKey: 'c', openId: 'i' }, { authorization: 'Bearer i' }],
    ['withEither', { headerKey: 'h' }, { key: 'h' }],
    ['withEither', { cookieKey: 'c' }, {}],
  ])('gives %s what it asks for, of %j', async (name, auth, expected) => {
    const { baseUrl, seen } = await loopback();
    await methodsOf(createApi({ baseUrl, auth }))[name]({ id: '1' });
    const { authorization, cookie, 'x-key': key } = seen[0].headers;
    expect({ authorization, cookie, key, search: seen[0].url.split('?')[1] }).toEqual(expected);
  });

  it.each([
    ['a dropped connection', {}, 'SECRET'],
    ['a relative URL', { baseUrl: '' }, 'SECRET'],
    ['a password in the URL', { baseUrl: 'http://me:SECRET@127.0.0.1:1' }, 'SECRET'],
    ['a fetch that quotes the URL', { fetch: ({ url }) => Promise.reject(Error(url)) }, 'SECRET'],
    ['a line break', {}, 'SECRET\n!'],
  ])('keeps credentials out of the failure for %s', async (_, options, secret) => {
    const { baseUrl } = await loopback(response => response.destroy());
    const auth = { queryKey: secret, bearer: secret };
    const api = methodsOf(createApi({ baseUrl, auth, ...options }));
    const failures = [
      await failureOf(api.withQueryKey()),
      await failureOf(api.getNote({ id: '1' })),
    ];
    expect(JSON.stringify(failures)).not.toContain('SECRET');
  });

  it('reads the state, and puts nothing in an action', async () => {
    const { baseUrl, seen } = await loopback(reply(403));
    const { dispatch, actions } = storeOn(createApi({ baseUrl, auth }), 'SECRET');
    await dispatch(getNote({ id: '1' }));
    expect(seen[0].headers.authorization).toBe('Bearer SECRET');
    expect(JSON.stringify(actions)).not.toContain('SECRET');
  });

  it("lends a direct call its one store, and never one user's among several", async () => {
    const { baseUrl, seen } = await loopback();
    const api = createApi({ baseUrl, auth });
    const direct = () => methodsOf(api).getNote({ id: '1' });
    const refusal = { status: 'ARGS', message: expect.stringContaining('exactly one store') };
    expect(await failureOf(direct())).toEqual(refusal);
    storeOn(api, 'first');
    await direct();
    const second = storeOn(api, 'second');
    expect(await failureOf(direct())).toEqual(refusal);
    await second.dispatch(getNote({ id: '1' }));
    expect(seen.map(one => one.headers.authorization)).toEqual(['Bearer first', 'Bearer second']);
  });
});

describe('refreshAuth', () => {
  /** A server that takes only the token "new". `hold` may delay its answer to a request. */
  async function setUp(refresh, hold = _ => undefined) {
    const { baseUrl, seen } = await loopback(async (response, request) => {
      await hold(request);
      json(request.headers.authorization === 'Bearer new' ? 200 : 401, request.text)(response);
    });
    const refreshAuth = vi.fn(refresh);
    const api = createApi({ baseUrl, auth, refreshAuth });
    return { ...storeOn(api), api, seen, refreshAuth };
  }
  const renew = async ({ dispatch }) => !!dispatch({ type: 'TOKEN', token: 'new' });
  const gate = () => {
    let open;
    return Object.assign(new Promise(resolve => (open = resolve)), { open });
  };

  it('runs once for many calls, and each is replayed with its body, inside one STARTING', async () => {
    const { dispatch, seen, refreshAuth, actions } = await setUp(renew);
    const ids = ['1', '2', '3'];
    const calls = ids.map(id => dispatch(putNote({ id, requestBody: { id } })).unwrap());
    expect(await Promise.all(calls)).toEqual(ids.map(id => JSON.stringify({ id })));
    expect([refreshAuth.mock.calls.length, seen.length]).toEqual([1, 6]);
    expect(actions.filter(({ type }) => type.startsWith('PUT_NOTE'))).toHaveLength(6);
  });

  it('replays a late 401 with no second refresh', async () => {
    const late = gate();
    const { dispatch, refreshAuth } = await setUp(renew, ({ url }) => url === '/notes/2' && late);
    const slow = dispatch(getNote({ id: '2' }));
    await dispatch(getNote({ id: '1' })).unwrap();
    late.open();
    expect((await slow).type).toBe('GET_NOTE_DONE');
    expect(refreshAuth).toHaveBeenCalledOnce();
  });

  it('replays a call that began during the refresh, and not one that was aborted', async () => {
    const slow = gate();
    const { dispatch, seen, refreshAuth } = await setUp(store => slow.then(() => renew(store)));
    const first = dispatch(getNote({ id: '1' }));
    await vi.waitFor(() => expect(refreshAuth).toHaveBeenCalled());
    const second = dispatch(getNote({ id: '2' }));
    await vi.waitFor(() => expect(seen).toHaveLength(2));
    first.abort();
    slow.open();
    await second.unwrap();
    expect(seen.map(({ url }) => url)).toEqual(['/notes/1', '/notes/2', '/notes/2']);
    expect(refreshAuth).toHaveBeenCalledOnce();
  });

  it.each([
    ['says false', async () => false, 1],
    ['rejects', () => Promise.reject(new Error('no')), 1],
    ['does not help', async () => true, 2],
  ])('fails with the 401 when it %s, and runs again for a later one', async (_, refresh, sends) => {
    const { dispatch, seen, refreshAuth } = await setUp(refresh);
    expect((await dispatch(getNote({ id: '1' }))).response.status).toBe(401);
    expect(seen).toHaveLength(sends);
    await dispatch(getNote({ id: '1' }));
    expect(refreshAuth).toHaveBeenCalledTimes(2);
  });

  it('does not run for an operation that is sent no credentials', async () => {
    const { dispatch, refreshAuth } = await setUp(renew);
    expect((await dispatch(getOpen())).response.status).toBe(401);
    expect(refreshAuth).not.toHaveBeenCalled();
  });

  it('ends when its own calls get a 401, however it makes them', async () => {
    const later = Promise.resolve();
    const ways = [
      ({ dispatch }) => later.then(() => dispatch(renewToken()).unwrap()),
      (_, { api }) => methodsOf(api).renewToken(),
      (_, { api }) => later.then(() => methodsOf(api).renewToken()),
      (_, store) => later.then(() => store.dispatch(renewToken()).unwrap()),
      (_, store) => later.then(() => store.dispatch(getNote({ id: '1' })).unwrap()),
    ];
    const results = ways.map(async way => {
      const store = await setUp(context => way(context, store));
      const { response } = await store.dispatch(getNote({ id: '1' }));
      return [response.status, store.refreshAuth.mock.calls.length];
    });
    expect(await Promise.all(results)).toEqual(ways.map(() => [401, 1]));
  }, 10_000);

  it('runs for each store that shares a client', async () => {
    const { api, dispatch, refreshAuth } = await setUp(renew);
    const calls = [dispatch, storeOn(api).dispatch].map(one => one(getNote({ id: '1' })).unwrap());
    await Promise.all(calls);
    expect(refreshAuth).toHaveBeenCalledTimes(2);
  });
});
