import { createSimpleAction, isDone, isFailed, isStarting } from 'openapi-gambit';
import { expect, it } from 'vitest';
import { createStagedAction, getItem, listItems } from '../generated/calls/index.js';
import { heldStore, item, page } from '../support/heldStore.js';

const pick = createSimpleAction('PICK');
const own = createStagedAction('OWN', () => () => Promise.reject(new Error('No')));

async function typesMatching(guard) {
  const { dispatch, server, actions } = heldStore();
  dispatch(getItem({ id: 1 }));
  await server.answer('GET /items/1', item(1));
  dispatch(getItem({ id: 2 })).abort();
  dispatch(listItems());
  await server.answer('GET /items', page(1));
  await dispatch(own());
  dispatch(pick());
  dispatch({ type: 'OTHER_FAILED', meta: { requestId: 'a thunk has one too' } });
  return actions.filter(guard).map(({ type }) => type);
}

const GUARDS = [
  ['matchStarting', getItem.matchStarting, 'GET_ITEM_STARTING GET_ITEM_STARTING'],
  ['matchDone', getItem.matchDone, 'GET_ITEM_DONE'],
  ['matchFailed', getItem.matchFailed, 'GET_ITEM_FAILED'],
  ['matchDone after with()', listItems.with({ id: 'all' }).matchDone, 'LIST_ITEMS_DONE'],
  ["a hand-written action's matchFailed", own.matchFailed, 'OWN_FAILED'],
  ['match', pick.withTypes().match, 'PICK_DONE'],
  [
    'isStarting',
    isStarting,
    'GET_ITEM_STARTING GET_ITEM_STARTING LIST_ITEMS_STARTING OWN_STARTING',
  ],
  ['isDone', isDone, 'GET_ITEM_DONE LIST_ITEMS_DONE'],
  ['isFailed', isFailed, 'GET_ITEM_FAILED OWN_FAILED'],
];

it.each(GUARDS)('%s picks its actions from what a store has seen', async (_, guard, types) => {
  expect((await typesMatching(guard)).join(' ')).toBe(types);
});

it.each(GUARDS)('%s is false for what is no action', (_, guard) => {
  const meta = { id: 'a', requestId: 'b' };
  const others = [
    undefined,
    null,
    'GET_ITEM_DONE',
    () => {},
    { type: 1, meta },
    getItem({ id: 1 }),
  ];
  expect(others.map(other => guard(other))).toEqual(others.map(() => false));
});
