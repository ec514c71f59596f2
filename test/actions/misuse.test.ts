import { configureStore } from '@reduxjs/toolkit';
import * as gambit from 'openapi-gambit';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { expect, it } from 'vitest';
import * as calls from '../generated/calls/index.js';
import { heldStore } from '../support/heldStore.js';

const { createMiddleware, createReducer, createStagedAction, gambitReducer } = gambit;
const { addItem, getItem, listItems } = calls;
const reducer = () => null;
const storeOn = (...apis) => createStore(reducer, applyMiddleware(createMiddleware(...apis)));
const withoutSlice = action => heldStore({ gambit: null }).dispatch(action);
const inStore = action => heldStore().dispatch(action);
const handWritten = createStagedAction(api => api.a.b);
const api = { a: { b() {} } };

// prettier-ignore
it.each([
  [() => createStore(reducer).dispatch(listItems()), /Add `createMiddleware/],
  [() => configureStore({ reducer }).dispatch(listItems()), /Add `createMiddleware/],
  [() => withoutSlice(listItems({}, gambit.hasNotSucceeded)), /blocker needs the gambit reducer. Add/],
  [() => withoutSlice(listItems.with({ cycleId: 'c' })()), /cycleId .*needs the gambit reducer/],
  [() => withoutSlice(gambit.invalidate(listItems)), /invalidate needs the gambit reducer/],
  [() => listItems.select()({}), /select needs the gambit reducer/],
  [() => storeOn().dispatch(listItems()), /0 clients for "Calls". Pass/],
  [() => storeOn(calls.createApi(), calls.createClient()).dispatch(listItems()), /ambiguous/],
  [() => storeOn(api, { ...api }).dispatch(handWritten()), /api.a.b is ambiguous/],
  [() => storeOn({}).dispatch(handWritten()), /api.a.b is in none/],
  [() => createMiddleware(calls.createApi), /expected api objects, got a function/],
  [() => createStore(reducer, applyMiddleware(createMiddleware)), /so call it/],
  [() => createStore(combineReducers({ gambit: gambitReducer })), /so call it/],
  [() => inStore(listItems), /dispatched uncalled/],
  [() => listItems(gambit.hasNotSucceeded), /arguments first/],
  [() => getItem(1), /one object of arguments, got a number/],
  [() => listItems({}, { timeout: 1 }), /expected a blocker.*action.with/],
  [() => inStore(listItems({}, async () => true)), /true or false, got a promise/],
  [() => inStore(listItems({}, gambit.hasNotSucceededIn)), /hasNotSucceededIn\(5, 'minutes'\)/],
  [() => gambit.hasNotBeenCalledIn(5, 'weeks'), /does not know the unit "weeks"/],
  [() => gambit.hasNotBeenCalledIn(NaN), /0 or more, got NaN/],
  [() => gambit.dependableMatrix(addItem), /expected an array/],
  [() => listItems.with({ postdone() {} }), /no option "postdone".*postDone/],
  [() => listItems.with({ concurrency: 'last' }), /'latest' or 'all', got "last"/],
  [() => listItems.with({ invalidates: getItem }), /invalidates must be an array/],
  [() => inStore(listItems.with({ id: () => {} })()), /must return a string, got undefined/],
  [() => addItem.select(), /ADD_ITEM is a write.*kind: 'read'/],
  [() => gambit.invalidate(listItems()), /without calling it/],
  [() => createStagedAction(undefined, api => api.a), /expected a constant.*got undefined/],
  [() => createStagedAction('A|B', api => api.a), /anyOf/],
  [() => createStagedAction('A'), /expected a selector/],
  [() => createStagedAction('A', listItems), /action.with/],
  [() => createStagedAction('A', api => api), /picks no method/],
  [() => createStagedAction('A', api => api.a().then(String)), /result of its call/],
  [() => createStagedAction('A', async args => args.id), /returned a promise/],
  [() => createStagedAction(() => () => 1), /cannot infer a constant/],
  [() => calls.createStagedAction(api => api.items.nope), /api.items.nope is not an operation/],
  [() => gambit.createConstants('A'), /array of names, got a string/],
  [() => gambit.createSimpleAction('A')(1), /object of arguments/],
  [() => gambit.bindCreators(), /set of constants/],
  [() => gambit.anyOf(listItems), /expected action types, got a function/],
  [() => createReducer(), /object of fields/],
  [() => createReducer({ all: {} }), /"all" must be \[initial, handlers\]/],
  [() => createReducer({}, { reset: 'A' }), /no option "reset"/],
  [() => createReducer({}, { resetAction: [undefined] }), /resetAction expected action types/],
  [() => gambitReducer({ gcTime: -1 }), /gcTime must be/],
  [() => gambitReducer({ resetActions: 'A' }), /no option "resetActions"/],
])('a misuse names its cause and its fix (%#)', (misuse, message) => {
  expect(misuse).toThrow(message);
});
