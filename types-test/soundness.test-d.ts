// Code that would compile and then go wrong, beside the like of it that works.
import { configureStore, createAction } from '@reduxjs/toolkit';
import * as gambit from 'openapi-gambit';
import type { UnknownAction } from 'redux';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import * as calls from '../test/generated/calls/index.js';

const { getItem, listItems, logOut } = calls;
type Item = calls.Schemas['Item'];
type NotFound = Extract<gambit.FailureOf<typeof getItem>, { status: 404 }>;
type Paging = { cursor: string };

// A callback's parameter is no narrower than what it is given.
// @ts-expect-error `cursor` is optional.
listItems.with({ postStart: (_, args: Paging) => args.cursor.length });
// @ts-expect-error The same, as a method.
listItems.with({ postStart(_, args: Paging) {} });
// @ts-expect-error The same, in `postDone`.
listItems.with({ postDone: (_, __, args: Paging) => args });
// @ts-expect-error The same, in `optimistic`.
listItems.with({ optimistic: (args: Paging) => args });
// @ts-expect-error Not every failure is a 404.
getItem.with({ postFail: (_, response: NotFound) => response.body.detail });
calls.createStagedAction(api => api.items.getItem, {
  // @ts-expect-error The same, in `createStagedAction`.
  postFail: (_, response: NotFound) => response,
});
// @ts-expect-error The same, in `retry`.
getItem.with({ retry: { count: 1, when: (failure: NotFound) => !failure.body.detail } });
// @ts-expect-error `errorParser` is given every operation's failures.
gambit.gambitReducer({ errorParser: (action: gambit.FailedAction<typeof getItem>) => action.id });
// @ts-expect-error The api has no such group.
getItem.with({ postDone: (_, __, ___, api: calls.Api & { more: 1 }) => api.more });

// It may be wider, and narrower for the store's `dispatch` and for what is unknown.
listItems.with({ postStart: (_, args: { cursor?: string }) => args });
getItem.with({ postFail: (_, response: gambit.Failure) => response });
const store = configureStore({
  reducer: () => 0,
  middleware: defaults => defaults().concat(gambit.createMiddleware()),
});
getItem.with({ postDone: (dispatch: typeof store.dispatch) => dispatch(() => 1) });
const myApi = {
  find: async (args: Paging) => args.cursor,
  rename: async (id: number, name: string) => id + name,
  touch: async (id: number, at: Date | undefined) => at ?? id,
};
const createMine = gambit.createStagedAction.withTypes<typeof myApi>();
createMine(api => api.find, {
  postFail: (_, error: Error) => error.message,
  retry: { count: 1, when: (error: Error) => error.name === 'Busy' },
});
gambit.createStagedAction('GET', calls.createApi().items.getItem, {
  postDone: (_, { body }) => expectType<Item>(body),
});
gambit.createStagedAction('FIND', (api: typeof myApi) => api.find, {
  postDone: (_, __, ___, api: typeof myApi) => api.find,
});

calls.createStagedAction('GET', api => api.items.getItem, {
  postStart: (_: gambit.GambitDispatch, args: { id: number }) => args.id,
  postDone: (_: gambit.GambitDispatch, action: { id: number; body: Item }) => action.body,
});

// The constant may be generic.
export const named = <Name extends string>(name: Name) =>
  calls.createStagedAction(name, api => api.items.getItem, { kind: 'read' });
expectType<'NAMED_DONE'>(named('NAMED').DONE);

// A hand-written method is given one argument, and is no selector.
// @ts-expect-error `name` would be undefined.
createMine(api => api.rename)(1);
createMine(api => api.touch)(1);
// @ts-expect-error A plain async method.
createMine('FIND', myApi.find);

// Only a run can tell these two, and test/actions/slips.test.ts has what it says.
getItem.with({ postDone: (_, __, ___, api) => expectType<calls.Api>(api) });
expectType<'LIST_ITEMS_DONE'>(
  calls.createStagedAction(calls.Constants.LIST_ITEMS, api => api.items.getItem).DONE,
);

// An operation with no arguments takes none, and its actions are ordinary ones.
expectNotAssignable<gambit.ArgsOf<typeof logOut>>(new MouseEvent('click'));
declare const loggedOut: gambit.DoneAction<typeof logOut>;
calls.createReducer({ count: [0, {}] })(undefined, loggedOut);
expectType<'type' | 'body' | 'meta'>({} as keyof typeof loggedOut);
expectAssignable<UnknownAction>({} as gambit.StartingAction<typeof logOut>);
expectAssignable<UnknownAction>({} as gambit.FailedAction<typeof logOut>);

// So are those whose arguments are an interface.
interface Filter {
  text: string;
}
const setFilter = gambit.createSimpleAction('SET').withTypes<Filter>();
expectAssignable<UnknownAction>(setFilter({ text: '' }));
const search = calls.createStagedAction('SEARCH', () => (args: Filter) => args.text);
expectAssignable<UnknownAction>({} as gambit.DoneAction<typeof search>);

// One creator of Redux Toolkit's stands for its action.
const picked = createAction<number, 'picked'>('picked');
calls.createReducer.withTypes<typeof picked>()({
  count: [0, { picked: ({ payload }) => payload }],
});
