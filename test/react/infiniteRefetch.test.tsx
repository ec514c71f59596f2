import { useInfiniteQuery, useQuery } from 'openapi-gambit/react';
import { describe, expect, it } from 'vitest';
import { addItem, deleteItem, listItems } from '../generated/calls/index.js';
import { page } from '../support/heldStore.js';
import { watchConsole } from '../support/renderInStore.js';
import { timedApp } from '../support/timedApp.js';

watchConsole();

const next = ({ body }) => (body.next ? { cursor: body.next } : undefined);

let latest;
function List() {
  latest = useInfiniteQuery(listItems, { limit: 2 }, { next });
  return latest.pages.flatMap(({ items }) => items).map(({ id }) => <i key={id}>{id},</i>);
}

/** Newest first. A cursor is an offset, or with `byId` the last id, which a write moves. */
async function loaded(count, { byId = false, ui = <List />, ...options } = {}) {
  const db = { ids: Array.from({ length: 30 }, (_, index) => 30 - index), failing: undefined };
  const serve = line => {
    const [method, path] = line.split(' ');
    if (method === 'DELETE') db.ids = db.ids.filter(id => path !== `/items/${id}`);
    if (method === 'POST') db.ids.unshift(db.ids[0] + 1);
    if (method !== 'GET') return [10, method === 'POST' ? {} : undefined];
    if (db.failing?.test(line)) return [100, {}, 500];
    const cursor = Number(/cursor=(\d+)/.exec(line)?.[1] ?? 0);
    const from = byId && cursor ? db.ids.findIndex(id => id < cursor) : cursor;
    const ids = db.ids.slice(from, from + 2);
    const delay = db.hanging?.test(line) ? Infinity : cursor ? 80 : 100;
    return [delay, { ...page(...ids), next: `${byId ? ids.at(-1) : from + 2}` }];
  };
  const app = await timedApp(ui, serve, options);
  await app.pass(100);
  for (let pages = 1; pages < count; pages++) {
    await app.run(latest.fetchNext);
    await app.pass(100);
  }
  app.lines.length = 0;
  app.frames.splice(0, app.frames.length - 1);
  return { ...app, db };
}
const add = () => addItem({ requestBody: { name: '' } });
const BEFORE = '30,29,28,27,26,25,';

describe.each([
  ['offsets', false],
  ['cursors', true],
])('with %s', (_, byId) => {
  it.each([
    ['a deletion', () => deleteItem({ id: 29 }), '30,28,27,26,25,24,'],
    ['an insert', add, '31,30,29,28,27,26,'],
  ])('%s changes all pages in one frame', async (_, write, after) => {
    const app = await loaded(3, { byId });
    await app.dispatch(write());
    await app.pass(500, 10);
    expect(app.frames).toEqual([BEFORE, after]);
  });

  it('a second write during the refetch shows no row twice', async () => {
    const app = await loaded(3, { byId });
    await app.dispatch(add());
    await app.pass(150);
    await app.dispatch(add());
    await app.pass(1000);
    expect(app.frames).toEqual([BEFORE, '32,31,30,29,28,27,']);
  });
});

it('the old pages stay if one fails, until More tries again', async () => {
  const app = await loaded(3);
  app.db.failing = /cursor=4/;
  await app.dispatch(add());
  await app.pass(1000);
  expect([app.frames, latest.status, app.reads().length]).toEqual([[BEFORE], 'error', 3]);
  app.db.failing = undefined;
  await app.run(latest.fetchNext);
  await app.pass(1000);
  expect([app.text(), latest.status]).toEqual(['31,30,29,28,27,26,25,24,', 'success']);
});

it('a failed refetch goes on once other code has fetched the page that failed', async () => {
  const app = await loaded(3);
  app.db.failing = /cursor=4/;
  await app.dispatch(add());
  await app.pass(1000);
  app.db.failing = undefined;
  await app.dispatch(listItems({ limit: 2, cursor: '4' }));
  await app.pass(1000);
  expect([app.frames, latest.status]).toEqual([[BEFORE, '31,30,29,28,27,26,'], 'success']);
});

it.each([
  ['answer', undefined, 'success', '31,30,29,28,27,26,'],
  ['failure', /cursor=2/, 'error', BEFORE],
])("a page that hangs gives way to a later request's %s", async (_, failing, status, text) => {
  const app = await loaded(3);
  app.db.hanging = /cursor=2/;
  await app.dispatch(add());
  await app.pass(1000);
  Object.assign(app.db, { hanging: undefined, failing });
  await app.dispatch(listItems.with({ concurrency: 'all' })({ limit: 2, cursor: '2' }));
  await app.pass(1000);
  expect([app.text(), latest.status, latest.isFetching]).toEqual([text, status, false]);
});

it('one write costs ten pages ten requests', async () => {
  const app = await loaded(10, { byId: true });
  await app.dispatch(add());
  await app.pass(3000);
  expect(app.reads()).toHaveLength(10);
});

it('More during a refetch loads afterwards', async () => {
  const app = await loaded(3, { byId: true });
  await app.dispatch(add());
  await app.pass(150);
  await app.run(() => [latest.fetchNext(), latest.fetchNext()]);
  await app.pass(1000);
  expect(app.frames).toEqual([BEFORE, '31,30,29,28,27,26,', '31,30,29,28,27,26,25,24,']);
});

it('a page that a write has overtaken is not joined to the old ones', async () => {
  const app = await loaded(2);
  await app.run(() => [app.store.dispatch(add()), latest.fetchNext()]);
  await app.pass(1000);
  expect(app.frames).toEqual(['30,29,28,27,', '31,30,29,28,27,26,']);
});

it('steady writes do not keep the old pages on screen', async () => {
  const app = await loaded(3, { byId: true });
  for (let write = 0; write < 6; write++) {
    await app.dispatch(add());
    await app.pass(150);
  }
  expect(app.text()).not.toBe(BEFORE);
  await app.pass(1500);
  expect(app.text()).toBe('36,35,34,33,32,31,');
});

it('another hook that fetches the first page does not change it alone', async () => {
  const First = () => void useQuery(listItems, { limit: 2 }, { refetchInterval: 1000 });
  const app = await loaded(3, { ui: [<List key="a" />, <First key="b" />] });
  app.db.ids.unshift(31);
  await app.pass(1500, 10);
  expect(app.frames).toEqual([BEFORE, '31,30,29,28,27,26,']);
});

it('an optimistic change shows on the old pages, and never flickers back', async () => {
  const app = await loaded(3);
  const without = id => old => ({ ...old, items: old.items.filter(one => one.id !== id) });
  const remove = deleteItem.with({
    optimistic: ({ id }, patch) => patch(listItems, { limit: 2 }, without(id)),
  });
  await app.dispatch(remove({ id: 29 }));
  await app.pass(1000, 10);
  expect(app.frames).toEqual([BEFORE, '30,28,27,26,25,', '30,28,27,26,25,24,']);
});

describe('away and back', () => {
  it('the pages are there for as long as they are cached', async () => {
    const app = await loaded(5, { gambit: { gcTime: 10_000 } });
    const five = app.text();
    await app.show(null);
    await app.pass(9000, 1000);
    await app.show(<List />);
    expect([app.frames, app.lines]).toEqual([[five, '', five], []]);
    await app.show(null);
    await app.pass(11_000, 1000);
    await app.show(<List />);
    await app.pass(500);
    expect(app.text()).toBe('30,29,');
  });

  it('in the middle of a refetch, they are still the old ones until all are new', async () => {
    const app = await loaded(3);
    await app.dispatch(add());
    await app.pass(150);
    await app.show(null);
    await app.show(<List />);
    await app.pass(1000);
    expect(app.frames).toEqual([BEFORE, '', BEFORE, '31,30,29,28,27,26,']);
  });
});
