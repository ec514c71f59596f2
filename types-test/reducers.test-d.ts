import { createAction } from '@reduxjs/toolkit';
import { List } from 'immutable';
import * as gambit from 'openapi-gambit';
import { anyOf, GeneralConstants } from 'openapi-gambit';
import * as immutable from 'openapi-gambit/immutable';
import { combineReducers, legacy_createStore as createStore } from 'redux';
import { expectType } from 'tsd';
import * as calls from '../test/generated/calls/index.js';

const { Constants, createReducer, getItem, listItems, renameItem } = calls;
type Item = calls.Schemas['Item'];

const items = createReducer(
  {
    all: [[] as Item[], { [Constants.LIST_ITEMS_DONE]: ({ body }) => body.items }],
    problem: [
      null as string | null,
      {
        [listItems.STARTING]: null,
        [listItems.FAILED]: ({ response }) => {
          if (response.status === 429) expectType<number>(response.body.wait);
          return response.message;
        },
      },
    ],
    phase: [
      'idle' as 'idle' | 'busy',
      { [getItem.STARTING]: () => 'busy', [getItem.DONE]: 'idle' },
    ],
    nested: [{ mode: 'a' as 'a' | 'b' }, { [getItem.DONE]: () => ({ mode: 'b' }) }],
    anything: [null as unknown, { [getItem.DONE]: ({ body }) => expectType<Item>(body) }],
    count: [
      0,
      {
        [anyOf(getItem.DONE, renameItem.DONE)]: (action, previous) => {
          expectType<'GET_ITEM_DONE' | 'RENAME_ITEM_DONE'>(action.type);
          expectType<Item>(action.body);
          expectType<number>(previous);
          return previous + action.id;
        },
        [GeneralConstants.ACTION_FAILED]: ({ response }) => response.message.length,
        [GeneralConstants.ACTION_CALLED]: ({ meta }) => meta.at,
        [GeneralConstants.MONITORED_VALUE_CHANGED]: ({ id }) => id.length,
      },
    ],
    fixed: [false, {}],
  },
  { resetAction: ['LOGOUT', calls.logOut], strictMode: true },
);
const state = createStore(combineReducers({ items })).getState().items;
expectType<Item[]>(state.all);
expectType<string | null>(state.problem);
expectType<'idle' | 'busy'>(state.phase);
expectType<number>(state.count);
expectType<boolean>(state.fixed);
expectType<'A|B|C'>(anyOf('A', 'B', 'C'));

// @ts-expect-error A mistyped key.
createReducer({ count: [0, { LIST_ITEM_DONE: 1 }] });
// @ts-expect-error A mistyped key inside anyOf.
createReducer({ count: [0, { [anyOf(getItem.DONE, 'NOPE_DONE')]: () => 1 }] });
// @ts-expect-error A constant without its stage.
createReducer({ count: [0, { [Constants.GET_ITEM]: 1 }] });
// @ts-expect-error A wrong result.
createReducer({ count: [0, { [getItem.DONE]: ({ body }) => body.name }] });
// @ts-expect-error A wrong value.
createReducer({ count: [0, { [getItem.DONE]: null }] });
// @ts-expect-error A literal outside the union.
createReducer({ phase: ['a' as 'a' | 'b', { [getItem.DONE]: () => 'c' }] });
// @ts-expect-error STARTING has no body.
createReducer({ name: ['', { [getItem.STARTING]: ({ body }) => `${body}` }] });
// @ts-expect-error An unknown option.
createReducer({}, { reset: 'LOGOUT' });

// withTypes: a record of creators, plain actions, or both.
const actions = {
  mine: calls.createStagedAction('MINE', api => api.items.getItem),
  setFilter: gambit.createSimpleAction('SET_FILTER').withTypes<{ filter: string }>(),
  picked: createAction<number, 'picked'>('picked'),
  notAnAction: 1,
};
const createMore = createReducer.withTypes<typeof actions | { type: 'LOGOUT'; why: string }>();
createMore({
  text: [
    '',
    {
      [actions.mine.DONE]: ({ body }) => body.name,
      [actions.setFilter.DONE]: ({ filter }) => filter,
      [actions.picked.type]: ({ payload }) => payload.toFixed(),
      [getItem.DONE]: ({ body }) => body.name,
      LOGOUT: ({ why }) => why,
    },
  ],
});
// @ts-expect-error Still not any key.
createMore({ text: ['', { LOGIN: '' }] });
// @ts-expect-error Not known without withTypes.
createReducer({ text: ['', { [actions.mine.DONE]: '' }] });

// The package's own takes any key, until withTypes teaches it some.
gambit.createReducer({
  count: [0, { ANYTHING: action => (expectType<unknown>(action.body), 1) }],
});
const createFromModule = gambit.createReducer.withTypes<typeof calls>();
createFromModule({ name: ['', { [getItem.DONE]: ({ body }) => body.name }] });
// @ts-expect-error Now it checks its keys.
createFromModule({ name: ['', { ANYTHING: '' }] });

// Immutable.js state.
const createImmutable = immutable.createReducer.withTypes<typeof calls>();
const user = createImmutable({
  favourites: [List<number>(), { [getItem.DONE]: ({ body }, list) => list.push(body.id) }],
  name: ['', {}],
});
const root = createStore(combineReducers({ user })).getState();
expectType<List<number>>(root.user.get('favourites'));
expectType<string>(root.user.get('name'));
// @ts-expect-error No such field.
root.user.get('favorites');
// @ts-expect-error A wrong result.
createImmutable({ ids: [List<number>(), { [getItem.DONE]: ({ body }) => [body.id] }] });
// @ts-expect-error A mistyped key.
createImmutable({ count: [0, { GET_ITEMS_DONE: 1 }] });
