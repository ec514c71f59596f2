import { createAction, createListenerMiddleware, createReducer, isAnyOf } from '@reduxjs/toolkit';
import * as gambit from 'openapi-gambit';
import { isDone, isFailed, isStarting } from 'openapi-gambit';
import type { ActionsOf, DoneAction, FailedAction, StartingAction } from 'openapi-gambit';
import type { UnknownAction } from 'redux';
import { takeEvery } from 'redux-saga/effects';
import { filter, map, type Observable } from 'rxjs';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import * as calls from '../test/generated/calls/index.js';

const { getItem, listItems, logOut, renameItem } = calls;
type Item = calls.Schemas['Item'];
type GetItem = calls.Operations['GET_ITEM'];
declare const anything: unknown;
const setFilter = gambit.createSimpleAction('SET_FILTER').withTypes<{ text: string }>();
const picked = createAction<number, 'picked'>('picked');

// A creator's guards.
if (getItem.matchStarting(anything)) {
  expectType<StartingAction<GetItem>>(anything);
  // @ts-expect-error STARTING has no body.
  anything.body;
}
if (getItem.with({}).matchDone(anything)) {
  expectType<DoneAction<GetItem>>(anything);
  // @ts-expect-error DONE has no response.
  anything.response;
}
if (getItem.matchFailed(anything)) {
  expectType<FailedAction<GetItem>>(anything);
  // @ts-expect-error Not every failure has a body.
  anything.response.body;
}
if (setFilter.match(anything)) {
  expectType<string>(anything.text);
  // @ts-expect-error A simple action has no meta.
  anything.meta;
}

// The guards for any staged action.
if (isStarting(anything)) {
  expectType<string>(anything.meta.requestId);
  // @ts-expect-error STARTING has no response.
  anything.response;
}
if (isDone(anything)) {
  expectType<unknown>(anything.body);
  // @ts-expect-error DONE has no response.
  anything.response;
}
if (isFailed(anything)) {
  expectType<gambit.Failure>(anything.response);
  // @ts-expect-error FAILED has no body.
  anything.body;
}

// In the libraries that take guards.
createReducer(0, builder =>
  builder
    .addMatcher(getItem.matchDone, (_, { body }) => expectType<Item>(body))
    .addMatcher(logOut.matchDone, (_, { body }) => expectType<undefined>(body))
    .addMatcher(isAnyOf(getItem.matchDone, renameItem.matchDone), (_, { id }) => id)
    .addMatcher(isAnyOf(setFilter, picked), (_, { type }) => {
      expectType<'SET_FILTER_DONE' | 'picked'>(type);
    }),
);
const { startListening } = createListenerMiddleware();
startListening({
  matcher: isFailed,
  effect: ({ response }) => expectType<string>(response.message),
});
startListening({ matcher: calls.getMe.matchDone, effect: ({ body }) => expectType<Item>(body) });
takeEvery(getItem.matchDone, ({ body }) => expectType<Item>(body));
declare const actions: Observable<unknown>;
expectType<Observable<Item>>(
  actions.pipe(
    filter(getItem.matchDone),
    map(({ body }) => body),
  ),
);

// ActionsOf: one creator, a record, a module, records in a record, and the api object.
type TypeOf<Action> = Action extends { type: infer Type } ? Type : 'no action';
declare function typesOf<Creators>(creators: Creators): TypeOf<ActionsOf<Creators>>;
type Stages<Constant extends string> = `${Constant}_${'STARTING' | 'DONE' | 'FAILED'}`;
expectType<Stages<'GET_ITEM'>>(typesOf(getItem));
expectType<'SET_FILTER_DONE'>(typesOf(setFilter));
expectType<'picked'>(typesOf(picked));
expectType<Stages<'LOG_OUT'> | 'picked'>(typesOf({ logOut, picked, anything, parse: JSON.parse }));
expectType<Stages<keyof calls.Operations>>(typesOf(calls));
expectType<Stages<keyof calls.Operations> | 'picked'>(typesOf({ calls, ui: { picked } }));
expectType<Stages<keyof calls.Operations>>(typesOf(calls.createApi()));
expectType<Stages<keyof calls.Operations>>(typesOf({} as calls.Operations));

declare const action: ActionsOf<typeof calls | typeof setFilter>;
expectAssignable<UnknownAction>(action);
switch (action.type) {
  case getItem.DONE:
    expectType<DoneAction<GetItem>>(action);
    break;
  case listItems.FAILED:
    if (action.response.status === 429) expectType<number>(action.response.body.wait);
    break;
  case setFilter.DONE:
    expectType<string>(action.text);
    break;
  // @ts-expect-error No action has this type.
  case 'GET_ITEMS_DONE':
}

// A creator serves for its entry.
declare const done: DoneAction<typeof getItem>;
expectType<Item>(done.body);
expectAssignable<DoneAction<GetItem>>(done);
expectNotAssignable<DoneAction<typeof listItems>>(done);
expectType<number>(({} as StartingAction<typeof getItem>).id);
expectType<GetItem['failure']>(({} as FailedAction<typeof getItem>).response);
declare const dispatch: gambit.GambitDispatch;
expectAssignable<gambit.Call<typeof getItem>>(dispatch(getItem({ id: 1 })));
expectNotAssignable<gambit.Call<typeof getItem>>(dispatch(listItems()));
const options: gambit.StagedActionOptions<typeof getItem> = {
  postDone: (_, { body }) => expectType<Item>(body),
};
getItem.with(options);
// @ts-expect-error They are another operation's options.
listItems.with(options);
// @ts-expect-error It takes an entry or a creator.
type NoAction = DoneAction<typeof picked>;

// Code that is generic in an entry can still read and write these types by the entry's members.
export function withBody<Op extends gambit.OperationTypes>(
  creator: gambit.StagedAction<Op>,
  before: DoneAction<Op>,
  change: (body: Op['body']) => Op['body'],
  report: (failure: Op['failure'], args: Op['args']) => void,
): DoneAction<Op> {
  creator.with({ postFail: (_, response, args) => report(response, args) });
  return { ...before, body: change(before.body) };
}
