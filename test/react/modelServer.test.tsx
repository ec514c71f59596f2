// Random schedules against a model server. SCHEDULES=10000 runs the long version.
import { act, cleanup, render } from '@testing-library/react';
import fc from 'fast-check';
import { invalidate } from 'openapi-gambit';
import { useQuery } from 'openapi-gambit/react';
import { StrictMode } from 'react';
import { Provider } from 'react-redux';
import { expect, it, vi } from 'vitest';
import { addItem, getItem, listItems, renameItem } from '../generated/calls/index.js';
import { heldStore, item, rename } from '../support/heldStore.js';
import { watchConsole } from '../support/renderInStore.js';

watchConsole();

const SCHEDULES = Number(process.env.SCHEDULES ?? 200);
const READS = [
  [listItems, {}, '/items'],
  [getItem, { id: 0 }, '/items/0'],
  [getItem, { id: 1 }, '/items/1'],
];
const KINDS = ['read', 'write', 'edit', 'add', 'abort', 'reset', 'toggle', 'toggle', 'invalidate'];
const SERVER_KINDS = ['handle', 'handle', 'deliver', 'deliver', 'deliver', 'fail', 'wait'];
const schedule = fc.array(fc.tuple(fc.constantFrom(...KINDS, ...SERVER_KINDS), fc.nat(11)), {
  maxLength: 40,
  size: 'max',
});

const edit = renameItem.with({
  cycleId: 'edits',
  optimistic({ id }, patch) {
    patch(getItem, { id }, old => ({ ...old, name: `${old.name}?` }));
    patch(listItems, {}, old => ({ items: old.items.toReversed() }));
  },
});

/** A read's answer is fixed when it is handled, and may be delivered long after. */
function modelServer(server) {
  const items = [item(0), item(1)];
  const bodyAt = path => structuredClone(path === '/items' ? { items } : items[path.split('/')[2]]);
  const failedLast = new Set();
  const handle = held => {
    const [method, path] = held.line.split(' ');
    if (method === 'GET') held.body ??= bodyAt(path);
  };
  return {
    bodyAt,
    failedLast,
    handle,
    // A write takes effect as it is answered: nobody can tell what an aborted one has done.
    deliver(held) {
      const [method, path] = held.line.split(' ');
      if (method === 'PATCH') items[path.split('/')[2]].name = `v${server.requests.indexOf(held)}`;
      if (method === 'POST') items.push(item(items.length));
      handle(held);
      held.answer(held.body ?? items[0]);
    },
    fail(held) {
      failedLast.add(held.line);
      held.answer({}, 500);
    },
  };
}

async function play(steps) {
  const { store, server } = heldStore({ gambit: { gcTime: 3 } });
  const model = modelServer(server);
  const shown = new Map();
  function Query({ slot }) {
    const [action, args] = READS[slot % READS.length];
    shown.set(slot, useQuery(action, args));
    return null;
  }
  const mounted = new Set([0, 1]);
  const app = () => (
    <StrictMode>
      <Provider store={store}>
        {[...mounted].map(slot => (
          <Query key={slot} slot={slot} />
        ))}
      </Provider>
    </StrictMode>
  );
  const { rerender } = render(app());
  const tick = () => vi.advanceTimersByTimeAsync(1);
  const calls = [];

  for (const [kind, pick] of steps) {
    const [action, args] = READS[pick % READS.length];
    const held = server.open()[pick % server.open().length];
    await act(async () => {
      if (kind === 'read') calls.push(store.dispatch(action(args)));
      if (kind === 'write') calls.push(store.dispatch(renameItem(rename(pick % 2, ''))));
      if (kind === 'edit') calls.push(store.dispatch(edit(rename(pick % 2, ''))));
      if (kind === 'add') calls.push(store.dispatch(addItem({ requestBody: { name: '' } })));
      if (kind === 'abort') calls[pick % calls.length]?.abort();
      if (kind === 'reset') store.dispatch({ type: 'LOGOUT' });
      if (kind === 'invalidate') store.dispatch(invalidate(action, args));
      if (kind === 'wait') await tick();
      if (kind === 'toggle') {
        if (!mounted.delete(pick % 6)) mounted.add(pick % 6);
        rerender(app());
      }
      if (held && kind in model) {
        model[kind](held);
        // Until the client has heard of it, so that no abort can hide a write that took effect.
        if (!held.line.startsWith('GET')) await new Promise(done => setImmediate(done));
      }
    });
  }
  for (let quiet = 0; quiet < 3; quiet = server.open().length ? 0 : quiet + 1) {
    await act(async () => {
      server.open().toReversed().forEach(model.deliver);
      await tick();
    });
  }

  for (const slot of mounted) {
    const path = READS[slot % READS.length][2];
    // An error is the truth where the server failed that read. Trying again must then put it right.
    if (shown.get(slot).status === 'error') {
      expect(model.failedLast).toContain(`GET ${path}`);
      await act(async () => {
        const refetching = shown.get(slot).refetch();
        await tick();
        server.open().forEach(model.deliver);
        await refetching;
      });
    }
    const expected = { status: 'success', isFetching: false, data: model.bodyAt(path) };
    expect(shown.get(slot)).toEqual({
      ...expected,
      isPlaceholder: false,
      updatedAt: expect.any(Number),
      refetch: expect.any(Function),
    });
  }
  expect(store.getState().gambit.pending.edits).not.toBe(true);
  await Promise.all(calls);
}

it(`ends ${SCHEDULES} schedules with every mounted query equal to the server's data`, async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  const property = fc.asyncProperty(schedule, steps =>
    play(steps).finally(() => act(async () => cleanup())),
  );
  await fc.assert(property, { seed: 2016, numRuns: SCHEDULES });
}, 1_800_000);
