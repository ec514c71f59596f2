import { ActionCreators, instrument } from '@redux-devtools/instrument';
import { invalidate } from 'openapi-gambit';
import { createContainer, useQueries, useQuery, useSuspenseQuery } from 'openapi-gambit/react';
import { Suspense } from 'react';
import { useSelector } from 'react-redux';
import { describe, expect, it, vi } from 'vitest';
import {
  addItem,
  deleteItem,
  getItem,
  listItems,
  listNotes,
  renameItem,
} from '../generated/calls/index.js';
import { heldStore, item, rename } from '../support/heldStore.js';
import { Boundary, renderInStore, watchConsole } from '../support/renderInStore.js';
import { timedApp } from '../support/timedApp.js';

const { expectErrors } = watchConsole();

let latest;
function Read({ action = getItem, args = { id: 1 }, ...options }) {
  const { status, data, error, isFetching } = (latest = useQuery(action, args, options));
  return `${error?.status ?? data?.name ?? status}${isFetching ? '…' : ''};`;
}
const Name = () => `${useSuspenseQuery(getItem, { id: 1 }).data.name};`;
const suspended = <Boundary children={<Suspense fallback="waiting;" children={<Name />} />} />;

/** Each read is answered with its own number, and writes as `write` says. */
function counting(latency = 100, write = [10, item(1)]) {
  let reads = 0;
  return line => (line.startsWith('GET') ? [latency, item(1, `read ${++reads}`)] : write);
}

it('a slow list under steady writes lands, and is then fetched again', async () => {
  const app = await timedApp(<Read action={listItems} args={{}} />, counting(1500));
  for (let second = 0; second < 6; second++) {
    await app.dispatch(addItem({ requestBody: { name: '' } }));
    await app.pass(1000, 250);
    if (second === 1) expect(app.text()).toBe('read 1…;');
  }
  await app.pass(4000, 250);
  expect([app.text(), app.aborted]).toEqual(['read 5;', []]);
});

describe('refetch', () => {
  it('sends a new request while an older one hangs, and ends that', async () => {
    const latencies = [Infinity, 100];
    const app = await timedApp(<Read />, () => [latencies.shift(), item(1)]);
    const done = vi.fn();
    await app.run(() => Promise.all([latest.refetch(), latest.refetch()]).then(done));
    await app.pass(150);
    expect([app.text(), app.lines.length, app.aborted.length]).toEqual(['item 1;', 2, 1]);
    expect(done).toHaveBeenCalled();
  });

  it('does not starve a read by coming faster than its answers', async () => {
    const app = await timedApp(<Read />, counting(1000));
    for (let time = 0; time < 1200; time += 300) {
      await app.run(latest.refetch);
      await app.pass(300);
      expect(app.lines.length - app.aborted.length).toBeLessThanOrEqual(3);
    }
    expect([app.text(), app.lines.length]).toEqual(['read 1…;', 5]);
  });
});

describe('a write that may have been carried out', () => {
  async function after(write, options = {}, end = _ => {}) {
    const app = await timedApp(<Read />, counting(10, write));
    await app.pass(50);
    let call;
    await app.run(() => (call = app.store.dispatch(renameItem.with(options)(rename(1, 'a')))));
    await app.run(() => end(call));
    await app.pass(200);
    const now = app.text();
    await app.show(<Read key="again" />);
    await app.pass(50);
    return [now, app.text()];
  }
  const STALE = ['read 2;', 'read 2;'];

  it('makes its reads stale where it timed out', async () => {
    expect(await after([Infinity], { timeout: 100 })).toEqual(STALE);
  });

  it('or was aborted after it left', async () => {
    expect(await after([Infinity], {}, call => call.abort())).toEqual(STALE);
  });

  it('or got an unreadable 2xx, by its path where invalidates needs a body', async () => {
    const invalidates = vi.fn(() => []);
    expect(await after([10, undefined, 200], { invalidates })).toEqual(STALE);
    expect(invalidates).not.toHaveBeenCalled();
  });

  it('makes them no longer fresh after a 5xx, with no request now', async () => {
    expect(await after([10, {}, 502])).toEqual(['read 1;', 'read 2;']);
    expect(await after([10, {}, 502], { invalidates: [getItem] })).toEqual(['read 1;', 'read 2;']);
  });

  it.each([
    ['was refused', [10, {}, 422], {}, undefined],
    ['never left', [10], { postStart: () => new Promise(() => {}) }, call => call.abort()],
    ['names other reads', [Infinity], { timeout: 100, invalidates: [listNotes] }, undefined],
  ])('is not one that %s', async (_, write, options, end) => {
    expect(await after(write, options, end)).toEqual(['read 1;', 'read 1;']);
  });
});

describe('after a DELETE', () => {
  async function deleted(meanwhile) {
    expectErrors();
    let isGone = false;
    const serve = line => {
      isGone ||= line.startsWith('DELETE');
      if (line.startsWith('DELETE')) return [10];
      return isGone && line.includes('/1') ? [100, {}, 404] : [100, item(1)];
    };
    const app = await timedApp(<Read />, serve);
    await app.pass(150);
    await meanwhile(app, async () => {
      await app.dispatch(deleteItem({ id: 1 }));
      await app.pass(20);
    });
    await app.pass(200);
    app.frames.length = 0;
    return app;
  }
  const WAYS = [
    ['from elsewhere', (app, remove) => app.show(null).then(remove)],
    ['from its own page', (app, remove) => remove().then(() => app.show(null))],
    [
      'during a prefetch',
      (app, remove) =>
        app
          .show(null)
          .then(() => app.dispatch(getItem({ id: 1 })))
          .then(remove),
    ],
  ];

  it.each(WAYS)('%s, a later visit does not show the item', async (_, way) => {
    for (const ui of [<Read />, suspended]) {
      const app = await deleted(way);
      await app.show(ui);
      await app.pass(200);
      expect(app.frames.join()).not.toContain('item 1');
      expect(app.text()).toContain('404');
    }
  });

  it('its neighbours keep their data', async () => {
    const app = await deleted(async (app, remove) => {
      await app.dispatch(getItem({ id: 2 }));
      await app.pass(150);
      await remove();
    });
    expect(getItem.select({ id: 2 })(app.getState()).status).toBe('success');
  });
});

describe('a container that selects from the cache', () => {
  const selecting = grab =>
    createContainer(({ one }) => `${one.name};`, {
      fetch: { one: { as: state => getItem.select({ id: 1 })(state).data, grab } },
    });

  it('keeps its data in use, even where it had nothing to grab', async () => {
    const Detail = selecting(dispatch => one => one ?? dispatch(getItem({ id: 1 })));
    const app = await timedApp(<Detail key="a" />, counting());
    for (const key of ['b', 'c']) {
      await app.pass(200);
      await app.pass(700_000, 100_000);
      expect(app.text()).toBe('read 1;');
      await app.show(<Detail key={key} />);
    }
    await app.dispatch(renameItem(rename(1, 'a')));
    await app.pass(200);
    expect(app.text()).toBe('read 2;');
    await app.show(null);
    await app.pass(700_000, 100_000);
    expect(getItem.select({ id: 1 })(app.getState()).status).toBe('idle');
  });

  it('fetches again what a write made stale while it was loading', async () => {
    const Detail = selecting(dispatch => () => dispatch(getItem({ id: 1 })));
    const app = await timedApp(<Detail />, counting());
    await app.dispatch(renameItem(rename(1, 'a')));
    await app.pass(400);
    expect(app.text()).toBe('read 2;');
  });

  it('is the only kind that a write makes fetch', async () => {
    const fetch = { one: { as: () => 1, grab: dispatch => () => dispatch(getItem({ id: 1 })) } };
    const Plain = createContainer(() => null, { fetch });
    const app = await timedApp(<Plain />, counting());
    await app.pass(200);
    await app.dispatch(renameItem(rename(1, 'a')));
    await app.pass(200);
    expect(app.reads()).toHaveLength(1);
  });
});

describe('a wall clock that does not run true', () => {
  const HOUR = 3_600_000;

  it("behind the server's, leaves staleTime as it is", async () => {
    const onServer = heldStore();
    onServer.dispatch(getItem({ id: 1 }));
    await onServer.server.answer('GET', item(1));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'], now: Date.now() - HOUR });
    const preloaded = JSON.parse(JSON.stringify(onServer.getState()));
    const app = await timedApp(<Read />, counting(), { preloaded });
    expect(app.lines).toEqual([]);
    await app.show(<Read key="b" staleTime={0} />);
    expect(app.lines).toHaveLength(1);
  });

  it('set back, stops neither staleTime nor polling', async () => {
    const app = await timedApp(<Read refetchInterval={1000} />, counting());
    await app.pass(500);
    vi.setSystemTime(Date.now() - HOUR);
    await app.show([<Read key="b" refetchInterval={1000} />]);
    await app.pass(200);
    vi.setSystemTime(Date.now() - HOUR);
    await app.pass(3000, 250);
    expect(app.lines).toHaveLength(5);
  });
});

describe("a saved slice with yesterday's 503", () => {
  async function saved() {
    const { dispatch, server, getState } = heldStore();
    dispatch(getItem({ id: 1 }));
    await server.answer('GET', {}, 503);
    return JSON.parse(JSON.stringify(getState()));
  }

  it('shows pending while it fetches', async () => {
    const app = await timedApp(<Read />, counting(), { preloaded: await saved() });
    await app.pass(200);
    expect(app.frames).toEqual(['pending…;', 'read 1;']);
  });

  it('does not fail a container whose blocker goes only once', async () => {
    const once = lastCalled => lastCalled === undefined;
    const Detail = createContainer(() => 'shown', {
      fetch: { one: { as: () => 1, grab: dispatch => () => dispatch(getItem({ id: 1 }, once)) } },
      failed: () => 'failed',
    });
    const app = await timedApp(<Detail />, counting(), { preloaded: await saved() });
    await app.pass(200);
    expect([app.text(), app.lines.length]).toEqual(['shown', 1]);
  });
});

it.each([
  ['a query', <Read />],
  ['a Suspense query', suspended],
  ['a query that the jump mounts', <ByRoute />],
])('a jump in Redux DevTools makes %s send and dispatch nothing', async (_, ui) => {
  const reducers = { route: (route = 'item', action) => action.route ?? route };
  const app = await timedApp(ui, counting(), { reducers, enhancers: [instrument()] });
  await app.pass(200);
  await app.dispatch({ type: 'GO', route: 'home' });
  const { liftedStore } = app.store;
  const { length } = liftedStore.getState().stagedActionIds;
  for (const index of [0, 1, 0, length - 2, length - 1]) {
    await app.run(() => liftedStore.dispatch(ActionCreators.jumpToState(index)));
    await app.pass(500);
  }
  expect([app.lines.length, liftedStore.getState().stagedActionIds.length]).toEqual([1, length]);
  await app.dispatch({ type: 'GO', route: 'item' });
  await app.dispatch(invalidate(getItem));
  await app.pass(200);
  expect(app.text()).toBe('read 2;');
});

function ByRoute() {
  return useSelector(state => state.route) === 'item' ? <Read /> : null;
}

it('a timer that a fake clock dropped does not stop later refetches', async () => {
  const { answer, dispatch, run, store, server } = await renderInStore(<Read />);
  await answer('GET', item(1));
  await run(() => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    store.dispatch(invalidate(getItem));
    vi.useRealTimers();
  });
  await dispatch(invalidate(getItem));
  expect(server.open()).toHaveLength(1);
});

it('useQueries keeps unchanged results, and an answer does not derive the others again', async () => {
  let results;
  let keyed = 0;
  const select = vi.fn(body => body.name);
  const argsList = Array.from({ length: 50 }, (_, id) => ({ id }));
  const stringify = JSON.stringify;
  const Items = () =>
    void (results = useQueries(
      getItem,
      argsList.map(args => ({ ...args })),
      { select },
    ));
  const { answer } = await renderInStore(<Items />, { strict: false });
  await answer('GET /items/0', item(0));
  const before = results;
  vi.spyOn(JSON, 'stringify').mockImplementation((value, ...rest) => {
    if (value === 'id') keyed++;
    return stringify(value, ...rest);
  });
  await answer('GET /items/1', item(1));
  expect(results.filter((result, index) => result !== before[index])).toEqual([results[1]]);
  expect([results[1].data, select.mock.calls.length, keyed]).toEqual(['item 1', 2, 0]);
});
