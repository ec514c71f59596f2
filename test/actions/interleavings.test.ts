import fc from 'fast-check';
import { anyOf, createReducer, hasNotSucceeded } from 'openapi-gambit';
import { expect, it } from 'vitest';
import { getItem, renameItem } from '../generated/calls/index.js';
import { heldStore, item, rename } from '../support/heldStore.js';

const tick = () => new Promise(done => setImmediate(done));

const step = fc.record({
  kind: fc.constantFrom(
    ...['read', 'read', 'write', 'blocked', 'answer', 'answer', 'fail', 'abort', 'reset', 'wait'],
  ),
  pick: fc.nat(5),
  concurrency: fc.constantFrom('share', 'latest', 'all'),
  hasHook: fc.boolean(),
});

it('gives each STARTING exactly one DONE or FAILED, and leaves no trace after a reset', async () => {
  const property = fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), async steps => {
    const endings = anyOf(getItem.DONE, getItem.FAILED, renameItem.DONE, renameItem.FAILED);
    const ended = createReducer(
      { ids: [[], { [endings]: ({ meta }, ids) => [...ids, meta.requestId] }] },
      { resetAction: 'LOGOUT' },
    );
    const { dispatch, getState, server, actions } = heldStore({ reducers: { ended } });
    const initial = getState();
    const calls = [];

    for (const { kind, pick, concurrency, hasHook } of steps) {
      const id = pick % 2;
      const options = { concurrency, cycleId: 'all', ...(hasHook && { postStart: tick }) };
      const held = server.open()[pick % server.open().length];
      if (kind === 'read') calls.push(dispatch(getItem.with(options)({ id })));
      if (kind === 'write') calls.push(dispatch(renameItem.with(options)(rename(id, 'x'))));
      if (kind === 'blocked') calls.push(dispatch(getItem({ id }, hasNotSucceeded)));
      if (kind === 'answer') held?.answer(item(id));
      if (kind === 'fail') held?.answer({ detail: '' }, 500);
      if (kind === 'abort') calls[pick % calls.length]?.abort?.();
      if (kind === 'wait') await tick();
      if (kind === 'reset') {
        dispatch({ type: 'LOGOUT' });
        expect(getState()).toEqual(initial);
      }
    }
    for (let round = 0; round < 4; round++) {
      await tick();
      for (const held of server.open()) held.answer(item(0));
    }
    await Promise.all(calls);

    const running = new Set();
    for (const { type, meta } of actions) {
      if (type === 'LOGOUT') expect([...running]).toEqual([]);
      else if (type.endsWith('_STARTING')) running.add(meta.requestId);
      else expect(running.delete(meta.requestId)).toBe(true);
    }
    expect([...running]).toEqual([]);
    expect(getState().gambit.pending.all).not.toBe(true);

    const sinceReset = actions.slice(actions.findLastIndex(({ type }) => type === 'LOGOUT') + 1);
    const started = sinceReset.filter(({ type }) => type.endsWith('_STARTING'));
    expect(getState().ended.ids.toSorted()).toEqual(started.map(a => a.meta.requestId).sort());
    if (!started.length) expect(getState()).toEqual(initial);
  });
  await fc.assert(property, { seed: 2016, numRuns: 400 });
});
