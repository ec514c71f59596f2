import { act, render } from '@testing-library/react';
import { createStagedAction, invalidate } from 'openapi-gambit';
import { skip, useQueries, useQuery } from 'openapi-gambit/react';
import { Provider } from 'react-redux';
import { describe, expect, it, vi } from 'vitest';
import {
  createStagedAction as createCallsAction,
  deleteItem,
  getItem,
  listItems,
  renameItem,
} from '../generated/calls/index.js';
import { heldStore, item, rename, settle } from '../support/heldStore.js';
import { Boundary, renderInStore, watchConsole } from '../support/renderInStore.js';

const { expectErrors } = watchConsole();

let latest;
function Item({ id = 1, action = getItem, onRender = () => {}, ...options }) {
  const result = useQuery(action, id === null ? skip : { id }, options);
  latest = result;
  onRender(result);
  const { status, data, error, isFetching } = result;
  return `${error?.status ?? data?.name ?? status}${isFetching ? '…' : ''};`;
}
const wait = ms => act(() => new Promise(done => setTimeout(done, ms)));

describe('mounting', () => {
  it('fetches once for all who want it, under StrictMode', async () => {
    const { text, answer, types } = await renderInStore([<Item key="a" />, <Item key="b" />]);
    expect(text()).toBe('pending…;pending…;');
    await answer('GET', item(1));
    expect(text()).toBe('item 1;item 1;');
    expect(types()).toEqual(['GET_ITEM_STARTING', 'GET_ITEM_DONE']);
  });

  it('uses fresh data as it is, and shows stale data while it fetches', async () => {
    const { text, answer, show, dispatch } = await renderInStore(null);
    await dispatch(getItem({ id: 1 }));
    await answer('GET', item(1));
    await show(<Item key="a" />);
    expect(text()).toBe('item 1;');
    await show(<Item key="b" staleTime={0} />);
    expect(text()).toBe('item 1…;');
  });

  it('is idle while it skips', async () => {
    const { text, server, show } = await renderInStore(<Item id={null} />);
    expect([text(), server.requests]).toEqual(['idle;', []]);
    await show(<Item id={1} />);
    expect(text()).toBe('pending…;');
  });

  it('shows a failure without looping, until a refetch', async () => {
    const { text, answer, run, server } = await renderInStore(<Item />);
    await answer('GET', { detail: '' }, 404);
    expect([text(), server.requests.length]).toEqual(['404;', 1]);
    await run(latest.refetch);
    await answer('GET', item(1));
    expect(text()).toBe('item 1;');
  });

  it("does not fight another hook for a 'latest' id", async () => {
    const action = getItem.with({ id: 'one', concurrency: 'latest' });
    const both = [1, 2].map(id => <Item key={id} id={id} action={action} />);
    const { text, answer } = await renderInStore(both);
    await answer('GET /items/2', item(2));
    expect(text()).toBe('idle;item 2;');
  });
});

describe('leaving', () => {
  it('aborts a read that nobody waits for any more', async () => {
    const { show, server } = await renderInStore(<Item id={1} />);
    await show(<Item id={2} />);
    expect(server.open().map(held => held.line)).toEqual(['GET /items/2']);
    await show(null);
    expect(server.open()).toEqual([]);
  });

  it('does not abort a request that other code awaits', async () => {
    const { show, store, answer } = await renderInStore(<Item />);
    const call = store.dispatch(getItem({ id: 1 }));
    await show(null);
    await answer('GET', item(1));
    expect(await call.unwrap()).toEqual(item(1));
  });

  it('ends the retries', async () => {
    let resume;
    const fetchOnce = vi.fn(() => new Promise((_, reject) => (resume = reject)));
    const retry = { count: 5, delay: () => 0 };
    const action = createStagedAction('FLAKY', () => fetchOnce, { kind: 'read', retry });
    const { show, run } = await renderInStore(<Item action={action} />);
    await run(() => resume({ status: 'NETWORK' }));
    expect(fetchOnce).toHaveBeenCalledTimes(2);
    await show(null);
    await run(() => resume({ status: 'NETWORK' }));
    expect(fetchOnce).toHaveBeenCalledTimes(2);
  });

  it('starts the gcTime, which does not run for a read in use', async () => {
    const { show, answer, getState } = await renderInStore(<Item />, { gambit: { gcTime: 5 } });
    const status = () => getItem.select({ id: 1 })(getState()).status;
    await answer('GET', item(1));
    await wait(30);
    expect(status()).toBe('success');
    await show(null);
    await vi.waitFor(() => expect(status()).toBe('idle'));
  });
});

describe('invalidation', () => {
  it('refetches once for the writes of one tick', async () => {
    const { text, answer, dispatch, server, run } = await renderInStore(<Item />);
    await answer('GET', item(1));
    for (const name of 'abc') await dispatch(renameItem(rename(1, name)));
    await run(() => server.open().forEach(held => held.answer(item(1))));
    await answer('GET', item(1, 'c'));
    expect(text()).toBe('c;');
    expect(server.lines().filter(line => line.startsWith('GET'))).toHaveLength(2);
  });

  it('replaces a read that was in flight when the write succeeded', async () => {
    const { text, answer, dispatch, server } = await renderInStore(<Item />);
    await dispatch(getItem({ id: 1 }));
    await dispatch(deleteItem({ id: 1 }));
    await answer('DELETE');
    await answer('GET', item(1, 'old'));
    expect(server.open()).toHaveLength(1);
    await answer('GET', { detail: '' }, 404);
    expect(text()).toBe('404;');
  });

  it('waits for a read that is not in use to be mounted', async () => {
    const { text, answer, dispatch, show, server } = await renderInStore(<Item />);
    await answer('GET', item(1));
    await show(null);
    await dispatch(invalidate(getItem));
    expect(server.open()).toEqual([]);
    await show(<Item />);
    expect(text()).toBe('item 1…;');
  });

  it('fetches a read off the path at its next mount, unless a staleTime says fresh', async () => {
    const { text, answer, dispatch, show, server } = await renderInStore(<Item />);
    await answer('GET', item(1));
    await dispatch(renameItem(rename(2, 'a')));
    await answer('PATCH', item(2));
    await show(<Item key="b" staleTime={60_000} />);
    expect(server.open()).toEqual([]);
    await show(<Item key="c" />);
    expect(text()).toBe('item 1…;');
  });

  it('never flickers back during an optimistic write', async () => {
    const names = [];
    const onRender = ({ data }) => names.at(-1) !== data?.name && names.push(data?.name);
    const { answer, dispatch } = await renderInStore(<Item onRender={onRender} />);
    await answer('GET', item(1, 'old'));
    const optimistic = (_, patch) => patch(getItem, { id: 1 }, () => item(1, 'guess'));
    await dispatch(renameItem.with({ optimistic })(rename(1, 'new')));
    await answer('PATCH', item(1, 'new'));
    await answer('GET', item(1, 'new'));
    expect(names).toEqual(['old', 'guess', 'new']);
  });
});

describe('after a reset', () => {
  it("a query drops the last user's data, keepPreviousData or not, and fetches once", async () => {
    const { text, answer, dispatch, server } = await renderInStore(<Item keepPreviousData />);
    await answer('GET', item(1, 'private'));
    await dispatch({ type: 'LOGOUT' });
    expect(text()).toBe('pending…;');
    await answer('GET', { detail: '' }, 401);
    expect([text(), server.requests.length]).toEqual(['401;', 2]);
  });

  it('a query that was pending does not hang', async () => {
    const { text, answer, dispatch } = await renderInStore(<Item />);
    await dispatch({ type: 'LOGOUT' });
    await answer('GET', item(1));
    expect(text()).toBe('item 1;');
  });

  const logOutOn401 = store => next => action => {
    const result = next(action);
    if (action.response?.status === 401) store.dispatch({ type: 'LOGOUT' });
    return result;
  };
  const postFail = (dispatch, { status }) => status === 401 && dispatch({ type: 'LOGOUT' });

  it.each([
    ['a middleware', getItem, [logOutOn401]],
    ['postFail', getItem.with({ postFail }), []],
  ])('there is no loop where %s answers each 401 with a reset', async (_, action, middleware) => {
    const fetch = vi.fn(async ({ url }) =>
      url.endsWith('/3') ? Response.json(item(3)) : Response.json({}, { status: 401 }),
    );
    const all = [1, 2, 3].map(id => <Item key={id} id={id} action={action} />);
    const { text } = await renderInStore(all, { middleware, client: { fetch } });
    for (let round = 0; round < 6; round++) await act(settle);
    const requests = fetch.mock.calls.length;
    await act(settle);
    expect([text(), fetch.mock.calls.length]).toEqual(['401;401;item 3;', requests]);
  });
});

describe('options', () => {
  it('keepPreviousData shows the old data while new arguments load', async () => {
    const { text, answer, show } = await renderInStore(<Item id={1} keepPreviousData />);
    await answer('GET', item(1));
    await show(<Item id={2} keepPreviousData />);
    expect(text()).toBe('item 1…;');
    await answer('GET', item(2));
    expect(text()).toBe('item 2;');
  });

  it('placeholderData stands in, through select, and is never cached', async () => {
    const ui = id => (
      <Item
        id={id}
        keepPreviousData
        placeholderData={item(0, 'soon')}
        select={body => ({ name: `${body.name}!` })}
      />
    );
    const marks = () => [latest.isPlaceholder, latest.updatedAt];
    const { text, answer, show, getState, actions } = await renderInStore(ui(1));
    const first = latest;
    await show(ui(1));
    expect([text(), marks(), latest === first]).toEqual(['soon!…;', [true, undefined], true]);
    expect(getItem.select({ id: 1 })(getState()).status).toBe('pending');
    await answer('GET', item(1));
    const { at } = actions.at(-1).meta;
    expect([text(), marks()]).toEqual(['item 1!;', [false, at]]);
    await show(ui(2));
    expect([text(), marks()]).toEqual(['item 1!…;', [true, at]]);
    await answer('GET', { detail: '' }, 404);
    expect([latest.data, marks()]).toEqual([undefined, [false, undefined]]);
  });

  it('select gives the data, and keeps its identity while it is equal', async () => {
    const ui = () => <Item select={body => ({ name: body.name.toUpperCase() })} />;
    const { text, answer, show } = await renderInStore(ui());
    await answer('GET', item(1));
    const result = latest;
    await show(ui());
    expect(text()).toBe('ITEM 1;');
    expect(latest).toBe(result);
  });

  it('a select that throws reaches the boundary and leaves the cache whole', async () => {
    expectErrors();
    const broken = <Boundary key="a" children={<Item select={body => body.no.such} />} />;
    const { text, answer } = await renderInStore([broken, <Item key="b" />]);
    await answer('GET', item(1));
    expect(text()).toMatch(/^caught: .*item 1;$/);
  });

  it('refetchInterval polls once for all, but not while the page is hidden', async () => {
    vi.useFakeTimers();
    const read = vi.fn(() => item(1));
    const action = createStagedAction('POLL', () => read, { kind: 'read' });
    const { store } = heldStore();
    const pollers = (...keys) => (
      <Provider store={store}>
        {keys.map(key => (
          <Item key={key} action={action} refetchInterval={1000} />
        ))}
      </Provider>
    );
    const pass = async ms => {
      await act(() => vi.advanceTimersByTimeAsync(ms));
      return read.mock.calls.length;
    };
    const { rerender } = render(pollers('a'));
    expect(await pass(400)).toBe(1);
    rerender(pollers('a', 'b'));
    expect(await pass(2600)).toBe(4);
    const visibility = vi.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden');
    expect(await pass(3000)).toBe(4);
    visibility.mockReturnValue('visible');
    expect(await pass(1000)).toBe(5);
    rerender(pollers());
    expect(await pass(3000)).toBe(5);
  });

  it.each([
    ['refetchOnFocus', window, 'focus'],
    ['refetchOnFocus', document, 'visibilitychange'],
    ['refetchOnReconnect', window, 'online'],
  ])(
    '%s fetches again (%#), unless it is off or the data is fresh',
    async (option, target, type) => {
      const on = { [option]: true };
      const all = [<Item key="1" id={1} {...on} />, <Item key="2" id={2} />];
      all.push(<Item key="3" id={3} {...on} staleTime={60_000} />);
      const { answer, run, server } = await renderInStore(all);
      for (const id of [1, 2, 3]) await answer('GET', item(id));
      await run(() => target.dispatchEvent(new Event(type)));
      expect(server.open().map(held => held.line)).toEqual(['GET /items/1']);
    },
  );
});

it('with 1,000 mounted queries, one answer renders one component, and each renders twice', async () => {
  const onRender = vi.fn();
  const all = Array.from({ length: 1000 }, (_, id) => (
    <Item key={id} id={id} onRender={onRender} />
  ));
  const { answer } = await renderInStore(all, { strict: false });
  expect(onRender).toHaveBeenCalledTimes(1000);
  await answer('GET /items/500', item(500));
  expect(onRender).toHaveBeenCalledTimes(1001);
});

it('useQueries gives one result each, and fetches only what is new to it', async () => {
  let results;
  function Items({ ids }) {
    results = useQueries(
      getItem,
      ids.map(id => (id ? { id } : skip)),
      { staleTime: 0 },
    );
    return results.map(({ data, status }) => data?.name ?? status).join();
  }
  const { text, answer, show, server, run } = await renderInStore(<Items ids={[1, 0, 2]} />);
  await answer('GET /items/2', item(2));
  expect(text()).toBe('pending,idle,item 2');
  await show(<Items ids={[0, 2, 3]} />);
  expect(server.open().map(held => held.line)).toEqual(['GET /items/3']);
  await run(results[1].refetch);
  expect(server.lines().at(-1)).toBe('GET /items/2');
});

it.each([
  [() => useQuery(renameItem, {}), {}, /useQuery expected a read.*kind: 'read'/],
  [() => useQuery(listItems()), {}, /useQuery expected a staged action/],
  [() => useQuery(listItems, {}, { enabled: false }), {}, /useQuery has no option "enabled"/],
  [() => useQuery(listItems), { gambit: null }, /useQuery needs the gambit reducer/],
])('a misuse says what to do (%#)', async (Misuse, options, message) => {
  expectErrors();
  const ui = <Boundary children={<Misuse />} />;
  expect((await renderInStore(ui, { setup: heldStore(options) })).text()).toMatch(message);
});

it('runs a stable select once for each body', async () => {
  const select = vi.fn(body => new Map([[body.id, body]]));
  const { answer, show } = await renderInStore(<Item select={select} />);
  await answer('GET', item(1));
  const { data } = latest;
  await show(<Item select={select} />);
  expect(latest.data).toBe(data);
  expect(select).toHaveBeenCalledOnce();
});

it('refetches with the action of a hook that is still mounted', async () => {
  const own = createCallsAction('OWN', api => api.items.getItem);
  const second = <Item key="b" action={own} />;
  const { answer, show, dispatch, types } = await renderInStore([<Item key="a" />, second]);
  await answer('GET', item(1));
  await show([second]);
  await dispatch(invalidate(getItem));
  expect(types().at(-1)).toBe('OWN_STARTING');
});

it("resolves a baseUrl of '/api' against the page, under jsdom too", async () => {
  const { server } = await renderInStore(<Item />, { client: { baseUrl: '/api' } });
  expect(server.requests[0].request.url).toBe(`${location.origin}/api/items/1`);
});
