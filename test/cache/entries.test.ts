import { createStagedAction, hasNotSucceeded } from 'openapi-gambit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { getItem, listItems, renameItem } from '../generated/calls/index.js';
import { heldStore, item, page, rename, settle } from '../support/heldStore.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const selectItem = getItem.select({ id: 1 });

describe('select', () => {
  it('follows a read from idle to error, and gives one object until it changes', async () => {
    const { dispatch, server, getState } = heldStore();
    expect(selectItem(getState())).toEqual({ status: 'idle', isFetching: false });
    dispatch(getItem.with({ id: 'whatever' })({ id: 1 }));
    expect(selectItem(getState())).toEqual({ status: 'pending', isFetching: true });
    await server.answer('GET', item(1));
    const state = selectItem(getState());
    expect(state).toEqual({ status: 'success', data: item(1), isFetching: false });
    dispatch(listItems()).abort();
    expect(selectItem(getState())).toBe(state);

    dispatch(getItem({ id: 1 }));
    await server.answer('GET', { detail: '' }, 404);
    const failed = { status: 'error', data: item(1), error: { status: 404 } };
    expect(selectItem(getState())).toMatchObject(failed);
  });

  it('keeps the references of the parts that a refetch leaves equal', async () => {
    const { dispatch, server, getState } = heldStore();
    const fetch = async body => {
      dispatch(listItems());
      await server.answer('GET', body);
      return listItems.select()(getState()).data;
    };
    const first = await fetch(page(1, 2));
    expect(await fetch(page(1, 2))).toBe(first);
    const changed = await fetch(page(1, 3));
    expect(changed).toEqual(page(1, 3));
    expect(changed.items[0]).toBe(first.items[0]);
  });

  it.each([
    ['body', item(1, 'old'), 200],
    ['failure', { detail: '' }, 404],
  ])("does not let an older request's %s replace a newer answer", async (_, body, status) => {
    const { dispatch, server, getState } = heldStore();
    const action = getItem.with({ concurrency: 'all' });
    dispatch(action({ id: 1 }));
    dispatch(action({ id: 1 }));
    await settle();
    server.requests[1].answer(item(1, 'new'));
    await server.answer('GET', body, status);
    expect(selectItem(getState())).toMatchObject({ status: 'success', data: item(1, 'new') });
  });
});

describe('optimistic layers', () => {
  const append = renameItem.with({
    optimistic: ({ id, requestBody }, patch) =>
      patch(getItem, { id }, old => ({ ...old, name: `${old.name}+${requestBody.name}` })),
  });
  async function loaded() {
    const setup = heldStore();
    const refetch = name => {
      setup.dispatch(getItem({ id: 1 }));
      return setup.server.answer('GET', item(1, name));
    };
    await refetch('base');
    return { ...setup, refetch, name: () => selectItem(setup.getState()).data.name };
  }

  it('of three overlapping edits, only the failed middle one is undone', async () => {
    const { dispatch, server, name } = await loaded();
    for (const letter of 'abc') dispatch(append(rename(1, letter)));
    expect(name()).toBe('base+a+b+c');
    await settle();
    server.open()[1].answer({ detail: '' }, 422);
    await settle();
    expect(name()).toBe('base+a+c');
  });

  it('a poll that lands during a write slides in underneath', async () => {
    const { dispatch, refetch, name } = await loaded();
    dispatch(append(rename(1, 'a')));
    await refetch('polled');
    expect(name()).toBe('polled+a');
  });

  it('stay after a success, until data that was asked for since is in', async () => {
    const { dispatch, server, refetch, name } = await loaded();
    dispatch(getItem({ id: 1 }));
    dispatch(append(rename(1, 'a')));
    await server.answer('PATCH', item(1));
    await server.answer('GET', item(1, 'base'));
    expect(name()).toBe('base+a');
    await refetch('saved');
    expect(name()).toBe('saved');
  });

  it('cost one run to add, and to settle at most one for each above', async () => {
    const { dispatch, server, name } = await loaded();
    const update = vi.fn(old => ({ ...old, name: `${old.name}.` }));
    const mark = renameItem.with({ optimistic: (_, patch) => patch(getItem, { id: 1 }, update) });
    const runs = () => (name(), update.mock.calls.length);
    for (let layers = 1; layers <= 20; layers++) {
      dispatch(mark(rename(1, '')));
      expect(runs()).toBe(layers);
    }
    await server.answer('PATCH', item(1));
    expect(runs()).toBe(20);
    server.requests.at(-4).answer({}, 422);
    await settle();
    expect(runs()).toBeLessThanOrEqual(23);
    expect(name()).toHaveLength('base'.length + 19);
  });

  it('leave the cache whole when a function mutates and throws', async () => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { dispatch, name } = await loaded();
    const broken = old => {
      old.name = 'spoilt';
      throw new Error('bug');
    };
    const optimistic = (_, patch) => patch(getItem, { id: 1 }, broken);
    dispatch(renameItem.with({ optimistic })(rename(1, 'x')));
    dispatch(append(rename(1, 'a')));
    expect(name()).toBe('base+a');
    expect(error).toHaveBeenCalledWith(new Error('bug'));
  });
});

describe('eviction', () => {
  const read = createStagedAction('READ', () => id => id, { kind: 'read' });

  it('drops a body five minutes after its last use, while blockers remember the call', async () => {
    vi.useFakeTimers();
    const { dispatch, getState } = heldStore();
    const statuses = () => [1, 2].map(id => read.select(id)(getState()).status);
    await dispatch(read(1));
    vi.advanceTimersByTime(100_000);
    await dispatch(read(2));
    vi.advanceTimersByTime(199_999);
    expect(statuses()).toEqual(['success', 'success']);
    vi.advanceTimersByTime(1);
    expect(statuses()).toEqual(['idle', 'success']);
    vi.advanceTimersByTime(100_000);
    expect(statuses()).toEqual(['idle', 'idle']);
    expect(dispatch(read(1, hasNotSucceeded))).toBe(false);
    expect(vi.getTimerCount()).toBe(0);
  });

  it('goes on after a fake clock has dropped its timer', async () => {
    vi.useFakeTimers();
    const { dispatch, getState } = heldStore({ gambit: { gcTime: 1000 } });
    await dispatch(read(1));
    vi.clearAllTimers();
    vi.advanceTimersByTime(5000);
    await dispatch(read(2));
    vi.advanceTimersByTime(1000);
    expect(read.select(1)(getState()).status).toBe('idle');
  });

  it('never drops one with a gcTime of Infinity', async () => {
    vi.useFakeTimers();
    await heldStore({ gambit: { gcTime: Infinity } }).dispatch(read(1));
    expect(vi.getTimerCount()).toBe(0);
  });
});
