import { createAction } from '@reduxjs/toolkit';
import { anyOf, createReducer, createSimpleAction, GeneralConstants } from 'openapi-gambit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { getItem, listItems } from '../generated/calls/index.js';
import { heldStore, page } from '../support/heldStore.js';

const run = (reducer, ...types) =>
  types.reduce((state, type) => reducer(state, { type }), reducer(undefined, { type: 'init' }));
const increment = (_, count) => count + 1;

afterEach(() => vi.restoreAllMocks());

it('takes functions and values, and keeps its identity when nothing changed', () => {
  const reducer = createReducer({
    count: [0, { A_DONE: increment }],
    isOn: [false, { A_DONE: true, B_DONE: true }],
  });
  const state = run(reducer, 'A_DONE');
  expect(state).toEqual({ count: 1, isOn: true });
  for (const type of ['B_DONE', 'OTHER', 'toString', '__proto__']) {
    expect(reducer(state, { type })).toBe(state);
  }
});

it('runs each handler that matches, with anyOf for several types', () => {
  const reducer = createReducer({
    count: [1, { [anyOf('A', 'B', 'B')]: increment, B: (_, count) => count * 10 }],
  });
  expect(run(reducer, 'A', 'B')).toEqual({ count: 30 });
});

it('fills in the fields that a preloaded state lacks', () => {
  const reducer = createReducer({ a: [1, {}], b: [2, {}] });
  expect(reducer({ a: 5 }, { type: 'init' })).toEqual({ a: 5, b: 2 });
});

it.each([
  ['LOGOUT', 'LOGOUT'],
  ['LOGOUT', 'LOGOUT_DONE'],
  [['OTHER', createSimpleAction('LEAVE')], 'LEAVE_DONE'],
  [getItem, 'GET_ITEM_DONE'],
  [createAction('auth/left'), 'auth/left'],
])('resets by resetAction (%#)', (resetAction, type) => {
  const reducer = createReducer({ count: [0, { A: increment }] }, { resetAction });
  expect(run(reducer, 'A', 'LOGOUT_STARTING').count).toBe(1);
  expect(run(reducer, 'A', type).count).toBe(0);
});

it('runs a handler for the reset action on the initial state', () => {
  const handlers = { A: increment, LOGIN: increment };
  const reducer = createReducer({ count: [0, handlers] }, { resetAction: 'LOGIN' });
  expect(run(reducer, 'A', 'A', 'LOGIN').count).toBe(1);
});

it('matches each stage of every staged action by GeneralConstants', async () => {
  const note = stage => (action, seen) => [...seen, `${stage} ${action.type}`];
  const log = createReducer({
    seen: [
      [],
      {
        [GeneralConstants.ACTION_CALLED]: note('called'),
        [GeneralConstants.ACTION_SUCCEEDED]: note('succeeded'),
        [GeneralConstants.ACTION_FAILED]: note('failed'),
      },
    ],
  });
  const { dispatch, server, getState } = heldStore({ reducers: { log } });
  dispatch({ type: 'NOT_STAGED_FAILED' });
  dispatch(getItem({ id: 1 })).abort();
  dispatch(listItems());
  await server.answer('GET', page());
  expect(getState().log.seen).toEqual([
    'called GET_ITEM_STARTING',
    'failed GET_ITEM_FAILED',
    'called LIST_ITEMS_STARTING',
    'succeeded LIST_ITEMS_DONE',
  ]);
});

it('logs the actions that change it, on request', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  run(createReducer({ count: [0, { A: increment }] }, { logging: true }), 'A', 'B');
  expect(log.mock.calls).toEqual([
    ['A', { action: { type: 'A' }, previous: { count: 0 }, next: { count: 1 } }],
  ]);
});

describe('strictMode', () => {
  const warningsOf = (handlers, options = { strictMode: true }) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    run(createReducer({ list: [[{ n: 0 }], handlers] }, options), 'A_DONE');
    return warn.mock.calls.flat();
  };

  it.each([
    [{ A_DONE: () => {} }, /"list" on A_DONE is undefined/],
    [
      { A_DONE: (_, list) => (list[0].n++, [...list]) },
      /"list" was mutated by its handler for A_DONE/,
    ],
    [{ A: [] }, /"list" has the key "A", which is no staged constant/],
    [{ [undefined]: [] }, /the key undefined/],
    [{ [listItems]: [] }, /a creator as a key/],
  ])('warns (%#)', (handlers, warning) => {
    expect(warningsOf(handlers)).toEqual([expect.stringMatching(warning)]);
  });

  it('is quiet about sound handlers, and when it is off', () => {
    expect(warningsOf({ A_DONE: (_, list) => [...list, { n: 1 }] })).toEqual([]);
    expect(warningsOf({ A: [], A_DONE: () => {} }, {})).toEqual([]);
  });

  it("notices a cached body that was mutated, in gambitReducer's too", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { dispatch, server } = heldStore({ gambit: { strictMode: true } });
    const call = dispatch(listItems());
    await server.answer('GET', page(1));
    (await call).body.items.pop();
    dispatch({ type: 'NEXT' });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('mutated before NEXT')]]);
  });
});
