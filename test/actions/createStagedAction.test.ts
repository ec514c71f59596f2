import {
  bindCreators,
  createConstants,
  createMiddleware,
  createSimpleAction,
  createStagedAction,
  GambitApi,
  HttpError,
} from 'openapi-gambit';
import { applyMiddleware, legacy_createStore as createStore } from 'redux';
import { describe, expect, it, vi } from 'vitest';
import { CONSTANT_CASES } from '../../types-test/constantCases.js';
import * as calls from '../generated/calls/index.js';
import { heldFetch, heldStore, item, page } from '../support/heldStore.js';

const storeOn = (...apis) => createStore(() => null, applyMiddleware(createMiddleware(...apis)));

describe('on a generated API', () => {
  it('takes your own constant, reads its selector once, and shares the cache', async () => {
    const { dispatch, server, getState } = heldStore();
    const selector = vi.fn(api => api.items.getItem);
    const action = calls.createStagedAction('MINE', selector);
    const call = dispatch(action({ id: 1 }));
    await server.answer('GET /items/1', item(1));
    expect(await call).toMatchObject({ type: 'MINE_DONE', body: item(1) });
    expect(selector).toHaveBeenCalledOnce();
    expect(calls.getItem.select({ id: 1 })(getState()).data).toEqual(item(1));
  });

  it('infers the constant', () => {
    expect({ ...calls.createStagedAction(api => api.items.getItem) }).toMatchObject({
      constant: 'GET_ITEM',
      STARTING: 'GET_ITEM_STARTING',
      DONE: 'GET_ITEM_DONE',
      FAILED: 'GET_ITEM_FAILED',
    });
  });

  it('lets the selector make the call, which is sent only after STARTING', async () => {
    const { dispatch, server } = heldStore();
    const action = calls.createStagedAction('FIRST', api => api.items.listItems({ limit: 2 }));
    expect(server.requests).toEqual([]);
    const call = dispatch(action());
    await server.answer('GET /items?limit=2', page(1));
    expect(await call).toMatchObject({ type: 'FIRST_DONE', meta: { args: { limit: 2 } } });
  });

  it("takes an api object's method, which needs no api in the middleware", async () => {
    const server = heldFetch();
    const api = calls.createApi({ fetch: server.fetch });
    const call = storeOn().dispatch(createStagedAction('ONE', api.items.getItem)({ id: 1 }));
    await server.answer('GET /items/1', { detail: '' }, 404);
    expect((await call).response).toMatchObject({ status: 404 });
  });

  it("gives a function of its own an api that uses its call's store and signal", async () => {
    const server = heldFetch();
    const headers = ({ getState }) => ({ 'x-user': getState() });
    const middleware = createMiddleware(calls.createApi({ fetch: server.fetch, headers }));
    const [first] = ['first', 'second'].map(user =>
      createStore(() => user, applyMiddleware(middleware)),
    );
    const call = first.dispatch(
      calls.createStagedAction('OWN', api => () => api.items.listItems())(),
    );
    await vi.waitFor(() => expect(server.open()).toHaveLength(1));
    expect(server.requests[0].request.headers.get('x-user')).toBe('first');
    call.abort();
    expect(server.open()).toEqual([]);
  });

  it('needs only createClient, even for a function of its own', async () => {
    const server = heldFetch();
    const { dispatch } = storeOn(calls.createClient({ fetch: server.fetch }));
    const picked = calls.createStagedAction(api => api.items.getItem);
    const own = calls.createStagedAction('NAME', api => async id => {
      return (await api.items.getItem({ id })).name;
    });
    const results = [dispatch(picked({ id: 1 })).unwrap(), dispatch(own(2)).unwrap()];
    await server.answer('GET /items/1', item(1));
    await server.answer('GET /items/2', item(2, 'two'));
    expect(await Promise.all(results)).toEqual([item(1), 'two']);
  });
});

describe('on a hand-written api', () => {
  const api = {
    user: {
      greeting: 'hello',
      greet({ name }) {
        return `${this.greeting} ${name}`;
      },
      add: async (a, b) => a + b,
      fail: thrown => Promise.reject(thrown),
      hang: () => new Promise(() => {}),
    },
  };
  const run = (selector, args, options?) =>
    storeOn(api).dispatch(createStagedAction('X', selector, options)(args));

  it('calls the method with its this, or with the arguments that the selector gave', async () => {
    expect(await run(api => api.user.greet, { name: 'you' }).unwrap()).toBe('hello you');
    expect(await run(api => api.user.add(1, 2), undefined).unwrap()).toBe(3);
  });

  it('fails with what was thrown, and hides an Error from enumeration', async () => {
    const error = new Error('no');
    const call = run(() => () => Promise.reject(error), {});
    expect((await call).response).toBe(error);
    expect(Object.keys(await call)).not.toContain('response');
    await expect(call.unwrap()).rejects.toBe(error);
    await expect(run(api => api.user.fail, 'text').unwrap()).rejects.toBe('text');
  });

  it('can be aborted and can time out, though the method knows of neither', async () => {
    const call = run(api => api.user.hang, {});
    call.abort();
    await expect(call.unwrap()).rejects.toBeInstanceOf(HttpError);
    expect((await run(api => api.user.hang, {}, { timeout: 5 })).response.status).toBe('TIMEOUT');
  });

  it('caches the new Blob inside a body that is otherwise equal', async () => {
    const { dispatch, getState } = heldStore();
    const read = createStagedAction('READ', () => () => ({ blob: new Blob() }), { kind: 'read' });
    await dispatch(read());
    const { blob } = await dispatch(read()).unwrap();
    expect(blob).toBeInstanceOf(Blob);
    expect(read.select()(getState()).data.blob).toBe(blob);
  });

  it('takes cyclic arguments and results', async () => {
    const loop = { name: 'loop' };
    loop.self = loop;
    const { dispatch, getState } = heldStore();
    const echo = createStagedAction('ECHO', () => args => args, { kind: 'read' });
    expect(await dispatch(echo(loop)).unwrap()).toBe(loop);
    expect(echo.select(loop)(getState()).data).toBe(loop);
    expect(JSON.stringify(getState())).toContain('ECHO');
  });

  it('finds the only api that has its path', async () => {
    const other = { user: { other: () => 'other' }, more: { one: () => 1 } };
    const { dispatch } = storeOn(api, other);
    expect(await dispatch(createStagedAction(api => api.user.other)()).unwrap()).toBe('other');
    const own = createStagedAction('OWN', api => () => api.more.one());
    expect(await dispatch(own()).unwrap()).toBe(1);
  });

  it.each(Object.entries(CONSTANT_CASES))('names api.user.%s as its type does', (key, constant) => {
    expect(createStagedAction(api => api.user[key]).constant).toBe(constant);
  });

  it('wraps a GambitApi, whose request an abort reaches', async () => {
    const server = heldFetch();
    const gambitApi = new GambitApi(
      {
        user: {
          search({ q }) {
            return this.get({ url: '/search', query: { q } });
          },
        },
      },
      'http://127.0.0.1:1',
    );
    gambitApi.setFetchLib(server.fetch);
    const { dispatch } = storeOn(gambitApi);
    const call = dispatch(createStagedAction(api => api.user.search)({ q: 'a' }));
    await server.answer('GET /search?q=a', [1]);
    expect(await call).toMatchObject({ type: 'USER_SEARCH_DONE', body: [1] });

    const aborted = dispatch(createStagedAction('FIND', gambitApi.user.search)({ q: 'b' }));
    await vi.waitFor(() => expect(server.open()).toHaveLength(1));
    aborted.abort();
    expect(server.open()).toEqual([]);
  });
});

describe('the helpers', () => {
  it('createConstants gives four for each name', () => {
    const names = ['A', 'A_STARTING', 'A_DONE', 'A_FAILED'];
    expect(Object.entries(createConstants(['A']))).toEqual(names.map(name => [name, name]));
  });

  it('createSimpleAction makes a plain DONE', () => {
    const action = createSimpleAction('LOG_OUT');
    expect(action({ why: 'idle', type: 'other' })).toEqual({ why: 'idle', type: 'LOG_OUT_DONE' });
    expect(action.withTypes()()).toEqual({ type: 'LOG_OUT_DONE' });
  });

  it('bindCreators takes the keys of its set, and only those', () => {
    const bound = bindCreators({ A: 'billing/A' });
    expect(bound.createSimpleAction('A')()).toEqual({ type: 'billing/A_DONE' });
    expect(bound.createStagedAction.withTypes()('A', api => api.a).DONE).toBe('billing/A_DONE');
    expect(() => bound.createSimpleAction('B')).toThrow('"B" is not among the bound constants');
    const { createStagedAction } = calls.bindCreators(createConstants(['MINE']));
    expect(createStagedAction('MINE', api => api.items.getItem).select).toBeTypeOf('function');
  });
});
