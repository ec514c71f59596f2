import { describe, expect, it, vi } from 'vitest';
import { getItem, listItems, logOut, renameItem, searchItems } from '../generated/calls/index.js';
import { heldStore, item, page, rename, settle } from '../support/heldStore.js';

describe('share', () => {
  it('joins equal arguments in any key order, and each caller runs its own hooks', async () => {
    const { dispatch, server, types } = heldStore();
    const hooks = { postStart: vi.fn(), postDone: vi.fn() };
    const first = dispatch(listItems({ limit: 1, cursor: 'a' }));
    const second = dispatch(listItems.with(hooks)({ cursor: 'a', limit: 1 }));
    await server.answer('GET', page(1));
    expect(await second).toBe(await first);
    expect(types()).toEqual(['LIST_ITEMS_STARTING', 'LIST_ITEMS_DONE']);
    expect(hooks.postStart).toHaveBeenCalledOnce();
    expect(hooks.postDone).toHaveBeenCalledOnce();
  });

  it('does not join other arguments under the same id', async () => {
    const { dispatch, server } = heldStore();
    const action = getItem.with({ id: 'one' });
    dispatch(action({ id: 1 }));
    dispatch(action({ id: 2 }));
    await settle();
    expect(server.open()).toHaveLength(2);
  });

  it('aborts the request only when all callers have left', async () => {
    const { dispatch, server, types } = heldStore();
    const [first, second] = [dispatch(listItems()), dispatch(listItems())];
    await settle();
    first.abort();
    first.abort();
    expect((await first).response.status).toBe('ABORTED');
    expect(types()).toEqual(['LIST_ITEMS_STARTING']);
    expect(server.open()).toHaveLength(1);
    second.abort();
    expect(types()).toEqual(['LIST_ITEMS_STARTING', 'LIST_ITEMS_FAILED']);
    expect(server.open()).toEqual([]);
  });

  it('does not join a read that a write has outdated', async () => {
    const { dispatch, server } = heldStore({ gambit: null });
    dispatch(getItem({ id: 1 }));
    dispatch(renameItem(rename(1, 'new')));
    await server.answer('PATCH', item(1, 'new'));
    dispatch(getItem({ id: 1 }));
    await settle();
    expect(server.open()).toHaveLength(2);
  });
});

it("'latest' aborts the older call before the newer starts", async () => {
  const { dispatch, server, actions } = heldStore();
  const search = searchItems.with({ id: 'search', concurrency: 'latest' });
  dispatch(search({ q: 'a' }));
  dispatch(search({ q: 'ab' }));
  await server.answer('GET', page(1));
  expect(actions.map(({ type, q }) => `${type} ${q}`)).toEqual([
    'SEARCH_ITEMS_STARTING a',
    'SEARCH_ITEMS_FAILED a',
    'SEARCH_ITEMS_STARTING ab',
    'SEARCH_ITEMS_DONE ab',
  ]);
});

it('writes all run by default', async () => {
  const { dispatch, server } = heldStore();
  dispatch(renameItem(rename(1, 'a')));
  dispatch(renameItem(rename(1, 'a')));
  await settle();
  expect(server.open()).toHaveLength(2);
});

describe('a reset', () => {
  it('aborts calls first, with no hooks run', async () => {
    const { dispatch, server, types } = heldStore();
    const postFail = vi.fn();
    const call = dispatch(listItems.with({ postFail })());
    await settle();
    dispatch({ type: 'LOGOUT' });
    expect(types()).toEqual(['LIST_ITEMS_STARTING', 'LIST_ITEMS_FAILED', 'LOGOUT']);
    expect((await call).response.status).toBe('ABORTED');
    expect(postFail).not.toHaveBeenCalled();
    expect(server.open()).toEqual([]);
  });

  it("can be a call's own DONE, which goes through with its hooks", async () => {
    const { dispatch, server, types, getState } = heldStore({ gambit: { resetAction: logOut } });
    const empty = getState().gambit;
    const postDone = vi.fn();
    dispatch(listItems());
    dispatch(logOut.with({ postDone })());
    await server.answer('DELETE /session');
    expect(types().slice(2)).toEqual(['LIST_ITEMS_FAILED', 'LOG_OUT_DONE']);
    expect(postDone).toHaveBeenCalledOnce();
    expect(getState().gambit).toBe(empty);
  });

  it('spares a call whose STARTING a later middleware puts behind it', async () => {
    const resetFirst = store => next => action => {
      if (action.type === listItems.STARTING) store.dispatch({ type: 'LOGOUT' });
      return next(action);
    };
    const { dispatch, server, types } = heldStore({ middleware: [resetFirst] });
    dispatch(listItems());
    await server.answer('GET', page());
    expect(types()).toEqual(['LOGOUT', 'LIST_ITEMS_STARTING', 'LIST_ITEMS_DONE']);
  });

  it('aborts a call whose STARTING a subscriber answers with it', () => {
    const { dispatch, subscribe, types } = heldStore();
    const unsubscribe = subscribe(() => {
      unsubscribe();
      dispatch({ type: 'LOGOUT' });
    });
    dispatch(listItems());
    expect(types()).toEqual(['LIST_ITEMS_STARTING', 'LIST_ITEMS_FAILED', 'LOGOUT']);
  });

  it('also aborts a call that a subscriber starts in answer to an abort', () => {
    const { dispatch, subscribe, types } = heldStore();
    dispatch(listItems());
    const unsubscribe = subscribe(() => {
      unsubscribe();
      dispatch(getItem({ id: 1 }));
    });
    dispatch({ type: 'LOGOUT' });
    expect(types().slice(-2)).toEqual(['GET_ITEM_FAILED', 'LOGOUT']);
  });
});
