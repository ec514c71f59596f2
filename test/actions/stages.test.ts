import { HttpError } from 'openapi-gambit';
import { describe, expect, it, vi } from 'vitest';
import { getItem, listItems, listNotes, logIn, renameItem } from '../generated/calls/index.js';
import { heldStore, item, page, rename, settle } from '../support/heldStore.js';

describe('a call', () => {
  it('dispatches STARTING at once, then DONE, and nothing else', async () => {
    const { dispatch, server, actions } = heldStore();
    const call = dispatch(getItem({ id: 1 }));
    expect(actions).toHaveLength(1);
    await server.answer('GET /items/1', item(1), 200, { etag: 'v1' });
    const meta = {
      args: { id: 1 },
      id: 'GET_ITEM({"id":1})',
      requestId: actions[0].meta.requestId,
    };
    expect(actions).toMatchObject([
      { type: 'GET_ITEM_STARTING', id: 1, meta: { ...meta, at: expect.any(Number) } },
      {
        type: 'GET_ITEM_DONE',
        id: 1,
        body: item(1),
        meta: { ...meta, status: 200, headers: { etag: 'v1' } },
      },
    ]);
    expect(await call).toBe(actions[1]);
    expect(await call.unwrap()).toEqual(item(1));
  });

  it('resolves to FAILED, and only unwrap throws', async () => {
    const { dispatch, server } = heldStore();
    const call = dispatch(getItem({ id: 1 }));
    await server.answer('GET', { detail: 'gone' }, 404);
    const response = { status: 404, body: { detail: 'gone' } };
    expect(await call).toMatchObject({ type: 'GET_ITEM_FAILED', id: 1, response });
    await expect(call.unwrap()).rejects.toBeInstanceOf(HttpError);
    await expect(call.unwrap()).rejects.toMatchObject({ response });
  });

  it('keeps its own keys over arguments of the same name', async () => {
    const { dispatch, server } = heldStore();
    const args = { type: 1, body: 2, response: 3, meta: 4, author: 'me' };
    const call = dispatch(listNotes(args));
    await server.answer('GET', ['note']);
    const expected = { type: 'LIST_NOTES_DONE', body: ['note'], author: 'me', meta: { args } };
    expect(await call).toMatchObject(expected);
  });

  it("keeps a write's arguments and its failure out of the state", async () => {
    const { dispatch, server, getState } = heldStore();
    dispatch(logIn({ requestBody: { password: 'hunter2' } }));
    expect(JSON.stringify(getState())).not.toContain('hunter2');
    await server.answer('POST', { detail: 'hunter2 is too short' }, 422);
    expect(JSON.stringify(getState())).not.toContain('hunter2');
  });

  it('keeps the arguments as they were at the dispatch', async () => {
    const { dispatch, server } = heldStore({ client: { headers: async () => ({}) } });
    const args = { id: 1 };
    const call = dispatch(getItem(args));
    args.id = 2;
    await server.answer('GET /items/1', item(1));
    expect(await call).toMatchObject({ id: 1, meta: { args: { id: 1 } } });
  });

  it('times out by its own option', async () => {
    const { dispatch } = heldStore();
    const { response } = await dispatch(listItems.with({ timeout: 5 })());
    expect(response.status).toBe('TIMEOUT');
  });
});

describe('hooks', () => {
  it('run after their action, sync or async, and the call waits for them', async () => {
    const { dispatch, server, api, types } = heldStore();
    const seen = [];
    const action = getItem.with({
      async postStart(_, args) {
        await settle();
        seen.push(['start', args, types().at(-1), server.requests.length]);
      },
      async postDone(inner, done, args, givenApi) {
        await settle();
        inner({ type: 'AFTER' });
        seen.push(['done', done.body, args, givenApi === api]);
      },
    });
    const call = dispatch(action({ id: 1 }));
    await settle();
    await server.answer('GET', item(1));
    await call;
    expect(seen).toEqual([
      ['start', { id: 1 }, 'GET_ITEM_STARTING', 0],
      ['done', item(1), { id: 1 }, true],
    ]);
    expect(types().at(-1)).toBe('AFTER');
  });

  it('give postFail the response', async () => {
    const { dispatch, server } = heldStore();
    const postFail = vi.fn();
    dispatch(getItem.with({ postFail })({ id: 1 }));
    await server.answer('GET', { detail: '' }, 404);
    expect(postFail.mock.calls[0].slice(1, 3)).toMatchObject([{ status: 404 }, { id: 1 }]);
  });

  it('do not hold up an abort', async () => {
    const { dispatch, server } = heldStore();
    const call = dispatch(listItems.with({ postStart: () => new Promise(() => {}) })());
    call.abort();
    expect((await call).response.status).toBe('ABORTED');
    expect(server.requests).toEqual([]);
  });
});

describe('a bug in the app rejects the promise and leaves the stages alone', () => {
  const bug = new Error('bug');
  const fail = () => {
    throw bug;
  };
  const throwingOn = type => ({
    reducers: { broken: (state = null, action) => (action.type === type ? fail() : state) },
  });

  it.each([
    ['postStart', {}, { postStart: fail }],
    ['postDone', {}, { postDone: fail }],
    ['an async postDone', {}, { postDone: async () => fail() }],
    ['invalidates', {}, { invalidates: fail }],
    ['optimistic', {}, { optimistic: fail }],
    ['a reducer, on STARTING', throwingOn('RENAME_ITEM_STARTING'), {}],
    ['a reducer, on DONE', throwingOn('RENAME_ITEM_DONE'), {}],
  ])('%s', async (_, setup, options) => {
    const { dispatch, server, types, getState } = heldStore(setup);
    const call = dispatch(renameItem.with({ ...options, cycleId: 'c' })(rename(1, 'a')));
    const outcome = call.catch(error => error);
    await server.answer('PATCH', item(1));
    expect(await outcome).toBe(bug);
    expect(types().filter(type => type.startsWith('RENAME'))).toEqual([
      'RENAME_ITEM_STARTING',
      'RENAME_ITEM_DONE',
    ]);
    expect(getState().gambit.pending.c).toBe(false);
  });

  it('a subscriber', async () => {
    const { dispatch, subscribe, server, types } = heldStore();
    subscribe(fail);
    const outcome = dispatch(listItems()).catch(error => error);
    await server.answer('GET', page());
    expect(await outcome).toBe(bug);
    expect(types()).toEqual(['LIST_ITEMS_STARTING', 'LIST_ITEMS_DONE']);
  });
});

describe('cycles', () => {
  it('are pending while any of their calls runs, and keep a failure', async () => {
    const { dispatch, server, getState } = heldStore();
    const action = getItem.with({ cycleId: 'items' });
    const cycle = () => [getState().gambit.pending.items, getState().gambit.failed.items];
    dispatch(action({ id: 1 }));
    dispatch(action({ id: 2 }));
    expect(cycle()).toEqual([true, null]);
    await server.answer('GET /items/1', { detail: '' }, 404);
    expect(cycle()).toEqual([true, true]);
    await server.answer('GET /items/2', item(2));
    expect(cycle()).toEqual([false, true]);
    dispatch(action({ id: 3 })).abort();
    expect(cycle()).toEqual([false, null]);
  });

  it("take a function for an id, and errorParser's word for a failure", async () => {
    const errorParser = ({ response }) => response.body.detail;
    const { dispatch, server, getState } = heldStore({ gambit: { errorParser } });
    dispatch(getItem.with({ cycleId: (constant, { id }) => `${constant}/${id}` })({ id: 7 }));
    await server.answer('GET', { detail: 'gone' }, 404);
    expect(getState().gambit.failed).toEqual({ 'GET_ITEM/7': 'gone' });
  });

  it('forget old finished ones, but not those that run or failed', async () => {
    const { dispatch, server, getState } = heldStore();
    const action = getItem.with({ cycleId: (_, { id }) => `c${id}` });
    dispatch(action({ id: -1 }));
    await server.answer('GET', { detail: '' }, 404);
    dispatch(action({ id: -2 }));
    for (let id = 0; id < 1200; id++) dispatch(action({ id })).abort();
    const { pending, failed } = getState().gambit;
    expect(Object.keys(pending).length).toBeLessThan(510);
    expect([failed['c-1'], pending['c-2'], pending.c1199]).toEqual([true, true, false]);
  });
});
