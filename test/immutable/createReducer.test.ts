import { List, Map } from 'immutable';
import { createReducer } from 'openapi-gambit/immutable';
import { afterEach, expect, it, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

const reducer = createReducer(
  { favourites: [List(), { LIKE_DONE: ({ id }, list) => list.push(id) }], name: ['', {}] },
  { resetAction: 'LOGOUT' },
);

it('holds its fields in a map, which keeps its identity when nothing changed', () => {
  const state = reducer(undefined, { type: 'LIKE_DONE', id: 7 });
  expect(Map.isMap(state)).toBe(true);
  expect(state.get('favourites').toArray()).toEqual([7]);
  expect(reducer(state, { type: 'OTHER' })).toBe(state);
  expect(reducer(state, { type: 'LOGOUT' }).get('favourites').size).toBe(0);
});

it('takes a plain preloaded state', () => {
  expect(reducer({ name: 'saved' }, { type: 'init' }).toJS()).toEqual({
    favourites: [],
    name: 'saved',
  });
});

it.each([
  [Map({ 1: 'a' }), [/the key "1", an integer in a string/]],
  [Map([[undefined, 'a']]), [/an undefined key/]],
  [Map({ a: List([Map({ b: undefined })]) }), [/an undefined value for "b" at a.0/]],
  [Map([[1, 'a']]).set('1a', null), []],
])('strictMode checks the maps in a result (%#)', (value, warnings) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const strict = createReducer({ byId: [Map(), { A_DONE: value }] }, { strictMode: true });
  strict(undefined, { type: 'A_DONE' });
  expect(warn.mock.calls.flat()).toEqual(warnings.map(text => expect.stringMatching(text)));
});
