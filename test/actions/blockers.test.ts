import {
  createSimpleAction,
  dependableMatrix,
  hasNotBeenCalled,
  hasNotBeenCalledIn,
  hasNotSucceeded,
  hasNotSucceededIn,
} from 'openapi-gambit';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { HISTORY_SIZE } from '../../src/runtime/cache/slice/history.js';
import { addItem, getItem, listItems } from '../generated/calls/index.js';
import { heldStore, item, page, settle } from '../support/heldStore.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: 1_000_000 }));
afterEach(() => vi.useRealTimers());

it('hasNotBeenCalled goes once for each id, and hasNotSucceeded until it works', async () => {
  const { dispatch, server } = heldStore();
  dispatch(getItem({ id: 1 }, hasNotBeenCalled));
  await server.answer('GET', { detail: '' }, 404);
  expect(dispatch(getItem({ id: 1 }, hasNotBeenCalled))).toBe(false);
  expect(dispatch(getItem({ id: 2 }, hasNotBeenCalled))).not.toBe(false);
  dispatch(getItem({ id: 1 }, hasNotSucceeded));
  await server.answer('GET /items/1', item(1));
  expect(dispatch(getItem({ id: 1 }, hasNotSucceeded))).toBe(false);
});

it('a blocked dispatch gives the call in flight, and keeps it alive', async () => {
  const { dispatch, server } = heldStore();
  const first = dispatch(listItems());
  const second = dispatch(listItems({}, hasNotBeenCalled));
  first.abort();
  await server.answer('GET', page(1));
  expect(await second.unwrap()).toEqual(page(1));
  expect(server.requests).toHaveLength(1);
});

it.each([
  [[5, 'minutes'], 300_000],
  [[1, 'minute'], 60_000],
  [[2, 'm'], 120_000],
  [[5], 5000],
  [[250, 'ms'], 250],
  [[1.5, 'h'], 5_400_000],
  [[2, 'days'], 172_800_000],
])('the timed blockers take %j as %i ms', (span, ms) => {
  const now = Date.now();
  expect(hasNotBeenCalledIn(...span)(now - ms + 1, undefined)).toBe(false);
  expect(hasNotBeenCalledIn(...span)(now - ms, undefined)).toBe(true);
  expect(hasNotSucceededIn(...span)(now, now - ms + 1)).toBe(false);
  expect(hasNotSucceededIn(...span)(now, now - ms)).toBe(true);
  expect(hasNotSucceededIn(...span)(now, undefined)).toBe(true);
});

it("a blocker is given its own times, and other calls' by action or id", async () => {
  const { dispatch, server } = heldStore();
  dispatch(listItems());
  dispatch(getItem.with({ id: 'mine' })({ id: 1 }));
  vi.setSystemTime(1_000_500);
  await server.answer('GET /items', page());
  const blocker = vi.fn(() => false);
  dispatch(listItems({}, blocker));
  const [lastCalled, lastSucceeded, calls] = blocker.mock.calls[0];
  expect([lastCalled, lastSucceeded]).toEqual([1_000_000, 1_000_500]);
  for (const name of [getItem, 'GET_ITEM', 'mine']) {
    expect(calls.get(name)).toEqual({ lastCalled: 1_000_000, lastSucceeded: undefined });
  }
  expect(calls.get(addItem)).toEqual({ lastCalled: undefined, lastSucceeded: undefined });
});

describe('dependableMatrix', () => {
  const add = addItem.with({ id: 'adding' })({ requestBody: { name: 'a' } });
  const setFilter = createSimpleAction('SET_FILTER');

  it.each([
    ['an action', addItem, add],
    ['a constant', 'ADD_ITEM', add],
    ["a stage's constant", addItem.DONE, add],
    ['an id', 'adding', add],
    ['a simple action', setFilter, setFilter()],
  ])('goes after %s, within the same millisecond', async (_, dependency, trigger) => {
    const { dispatch, server } = heldStore();
    const list = () => dispatch(listItems({}, dependableMatrix([dependency])));
    list();
    await server.answer('GET', page());
    expect(list()).toBe(false);
    dispatch(trigger);
    expect(list()).not.toBe(false);
    await server.answer('GET', page());
    expect(list()).toBe(false);
  });

  it('goes after one that was under way has succeeded', async () => {
    const { dispatch, server } = heldStore();
    dispatch(add);
    dispatch(listItems());
    await server.answer('GET', page());
    await server.answer('POST', item(1));
    expect(dispatch(listItems({}, dependableMatrix([addItem])))).not.toBe(false);
  });

  it('otherwise asks its blocker', () => {
    const { dispatch } = heldStore();
    const never = dependableMatrix([addItem], () => false);
    expect(dispatch(listItems({}, never))).toBe(false);
  });
});

it('remembers the latest ids, up to a cap', async () => {
  const { dispatch } = heldStore({ gambit: { gcTime: Infinity } });
  // A hook that never ends keeps the requests themselves from being made.
  const action = addItem.with({ id: (_, { n }) => `${n}`, postStart: () => new Promise(() => {}) });
  const total = 2.5 * HISTORY_SIZE;
  for (let n = 0; n < total; n++) dispatch(action({ n })).abort();
  await settle();
  expect(dispatch(action({ n: total - HISTORY_SIZE + 5 }, hasNotBeenCalled))).toBe(false);
  expect(dispatch(action({ n: 0 }, hasNotBeenCalled))).not.toBe(false);
});
