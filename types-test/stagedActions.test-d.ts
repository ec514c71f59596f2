import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import {
  createMiddleware,
  dependableMatrix,
  gambitReducer,
  hasNotSucceeded,
  hasNotSucceededIn,
  invalidate,
  type ArgsOf,
  type Blocker,
  type BodyOf,
  type Call,
  type CallMeta,
  type Dispatchable,
  type DoneAction,
  type FailedAction,
  type FailureOf,
  type GambitDispatch,
  type GambitState,
  type InlineReducer,
  type QueryState,
  type StagedActionOptions,
  type StartingAction,
  type TimeUnit,
} from 'openapi-gambit';
import { applyMiddleware, combineReducers, legacy_createStore as createStore } from 'redux';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import {
  createApi,
  createReducer,
  deleteItem,
  getItem,
  listItems,
  listNotes,
  logOut,
  renameItem,
  type Api,
  type Operations,
  type Schemas,
} from '../test/generated/calls/index.js';

type Item = Schemas['Item'];
type GetItem = Operations['GET_ITEM'];

const store = createStore(
  combineReducers({ gambit: gambitReducer() }),
  applyMiddleware(createMiddleware(createApi())),
);

// Constants and the helper types.
expectType<'GET_ITEM'>(getItem.constant);
expectType<'GET_ITEM_STARTING'>(getItem.STARTING);
expectType<'GET_ITEM_DONE'>(getItem.with({}).DONE);
expectType<'GET_ITEM_FAILED'>(getItem.FAILED);
expectAssignable<ArgsOf<typeof getItem>>({ id: 1 });
expectNotAssignable<ArgsOf<typeof getItem>>({ id: '1' });
expectType<Item>({} as BodyOf<typeof getItem>);
expectType<Item>({} as BodyOf<Api['items']['getItem']>);
expectType<GetItem['failure']>({} as FailureOf<typeof getItem>);
// @ts-expect-error It takes an action's type.
type NoBody = BodyOf<string>;

// Arguments.
listItems();
listItems(undefined, hasNotSucceeded);
logOut();
logOut({}, hasNotSucceeded);
// @ts-expect-error `id` is required.
getItem();
// @ts-expect-error `id` is required beside a blocker too.
getItem(undefined, hasNotSucceeded);
// @ts-expect-error `id` is a number.
getItem({ id: '1' });
// @ts-expect-error An unknown key.
listItems({ limt: 1 });
// @ts-expect-error An unknown key, where there are no arguments.
logOut({ everywhere: true });
// @ts-expect-error The body is required.
renameItem({ id: 1 });
// @ts-expect-error It is for dispatching, not for calling.
listItems()();

// What a dispatch gives.
expectType<Dispatchable<Call<GetItem>>>(getItem({ id: 1 }));
const call = store.dispatch(getItem({ id: 1 }));
expectType<Call<GetItem>>(call);
expectType<Item>(await call.unwrap());
expectType<undefined>(await store.dispatch(deleteItem({ id: 1 })).unwrap());
expectType<Call<GetItem> | false>(store.dispatch(getItem({ id: 1 }, hasNotSucceeded)));

const ended = await call;
if (ended.type === getItem.DONE) {
  expectType<DoneAction<GetItem>>(ended);
  expectType<Item>(ended.body);
  expectType<number>(ended.id);
  expectType<number>(ended.meta.status);
  expectType<string | undefined>(ended.meta.headers.etag);
  // @ts-expect-error DONE has no response.
  ended.response;
} else {
  expectType<FailedAction<GetItem>>(ended);
  expectType<string>(ended.response.message);
  if (ended.response.status === 404) expectType<string>(ended.response.body.detail);
  if (ended.response.status === 500) expectType<unknown>(ended.response.body);
  // @ts-expect-error A network failure has no body.
  ended.response.body;
}
expectType<CallMeta<GetItem['args']>>(({} as StartingAction<GetItem>).meta);

// Our keys win over arguments of the same name.
const notes = await store.dispatch(listNotes({ type: 1, body: 2, meta: 3 }));
expectType<number | undefined>(notes.meta.args.type);
expectType<string | undefined>(notes.author);
if (notes.type === 'LIST_NOTES_DONE') expectType<string[]>(notes.body);
else expectType<string>(notes.response.message);

// Redux Toolkit, on either side of its thunk middleware, and inside a thunk.
const reducer = { gambit: gambitReducer() };
const gambit = createMiddleware(createApi());
const after = configureStore({ reducer, middleware: defaults => defaults().concat(gambit) });
const before = configureStore({ reducer, middleware: defaults => defaults().prepend(gambit) });
expectType<Call<GetItem>>(after.dispatch(getItem({ id: 1 })));
expectType<Call<GetItem>>(before.dispatch(getItem({ id: 1 })));
expectType<Call<GetItem>>(before.dispatch(dispatch => dispatch(getItem({ id: 1 }))));
expectType<number>(before.dispatch(() => 1 + 1));
createAsyncThunk('load', (id: number, { dispatch }) => {
  expectType<Call<GetItem>>(dispatch(getItem({ id })));
});
// @ts-expect-error A store without the middleware.
createStore(combineReducers(reducer)).dispatch(listItems());
// @ts-expect-error Our middleware does not take thunks.
store.dispatch(() => 1);
expectAssignable<GambitDispatch>(after.dispatch);

// Reducers written inline keep their state, and a union of actions can be dispatched.
const inline = configureStore({
  reducer: { counter: createReducer({ n: [0, {}] }), gambit: gambitReducer() },
  middleware: defaults => defaults().concat(gambit),
});
expectType<number>(inline.getState().counter.n);
expectType<GambitState>(inline.getState().gambit);
expectType<InlineReducer<GambitState>>(gambitReducer());
expectNotAssignable<InlineReducer<GambitState>>((state: number) => state);
declare const isList: boolean;
expectType<Call<GetItem> | Call<Operations['LIST_ITEMS']>>(
  store.dispatch(isList ? listItems() : getItem({ id: 1 })),
);

// Options.
renameItem.with({ invalidates: [listItems, [getItem, { id: 1 }], [listItems, {}]] });
renameItem.with({ invalidates: () => [1, 2].map(id => [getItem, { id }] as const) });
renameItem.with({ invalidates: ({ id }) => (id ? [[getItem, { id }]] : []) });
renameItem.with({ invalidates: ({ id }) => (id ? [[getItem, { id }], listItems] : [listNotes]) });
// @ts-expect-error Not one of that read's arguments.
renameItem.with({ invalidates: [listItems, [getItem, { limit: 1 }]] });
// @ts-expect-error The same, from a function.
renameItem.with({ invalidates: ({ id }) => [[getItem, { itemId: id }]] });
renameItem.with({
  id: (constant, args) => `${constant}${args.id.toFixed()}`,
  postStart: (dispatch, args) => dispatch(getItem({ id: args.id })).unwrap(),
  postDone(dispatch, action, args, api) {
    expectType<Item>(action.body);
    expectType<string>(args.requestBody.name);
    expectType<Api>(api);
    dispatch({ type: 'SAVED', name: action.body.name });
  },
  postFail(_, response) {
    if (response.status === 422) expectType<string>(response.body.detail);
  },
  invalidates: (args, body) => [listItems, [getItem, { id: args.id + body.id }]],
  optimistic(args, patch) {
    patch(getItem, { id: args.id }, old => ({ ...old, name: args.requestBody.name }));
    // @ts-expect-error The arguments are the read's.
    patch(getItem, { id: 'one' }, old => old);
    // @ts-expect-error The result is the read's body.
    patch(getItem, { id: 1 }, old => old.name);
  },
  retry: { count: 2, when: failure => failure.status === 422 && !failure.body.detail },
});
expectNotAssignable<StagedActionOptions<GetItem>>({ concurrency: 'last' });
expectNotAssignable<StagedActionOptions<GetItem>>({ invalidates: ['LIST_ITEMS'] });
// @ts-expect-error An unknown option.
getItem.with({ postSuccess() {} });

// Blockers.
expectAssignable<Blocker>((called, succeeded, calls) => {
  expectType<number | undefined>(called);
  expectType<number | undefined>(calls.get(getItem).lastSucceeded);
  return succeeded === undefined;
});
expectNotAssignable<Blocker>(async () => true);
expectType<Blocker>(dependableMatrix([getItem, 'ADD_ITEM'], hasNotSucceededIn(5, 'minutes')));
expectAssignable<TimeUnit>('ms');
expectNotAssignable<TimeUnit>('weeks');
// @ts-expect-error It must be called first.
listItems({}, hasNotSucceededIn);

// The cache and the slice.
const cached = getItem.select({ id: 1 })(store.getState());
expectType<QueryState<Item, GetItem['failure']>>(cached);
if (cached.status === 'success') expectType<Item>(cached.data);
if (cached.status === 'pending') expectType<undefined>(cached.data);
// @ts-expect-error The state must have the slice.
getItem.select({ id: 1 })({});
expectType<void>(store.dispatch(invalidate(getItem, { id: 1 })));
// @ts-expect-error Not one of its arguments.
invalidate(getItem, { name: 'a' });

expectType<GambitState>(store.getState().gambit);
expectType<true | null | undefined>(store.getState().gambit.failed.any);
const parsing = gambitReducer({ errorParser: action => action.response.message });
expectType<GambitState<string>>(parsing(undefined, { type: '' }));
// @ts-expect-error The rest of the slice is private.
store.getState().gambit.entries;
// @ts-expect-error Milliseconds.
gambitReducer({ gcTime: '5m' });
