// The types that the other tests meet only through inference, as an app would name them.
import * as gambit from 'openapi-gambit';
import type * as codegen from 'openapi-gambit/codegen';
import * as immutable from 'openapi-gambit/immutable';
import * as react from 'openapi-gambit/react';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import * as calls from '../test/generated/calls/index.js';

type GetItem = calls.Operations['GET_ITEM'];
type ListItems = calls.Operations['LIST_ITEMS'];
type Item = calls.Schemas['Item'];
const api = calls.createApi();

// Actions and api methods.
expectType<gambit.StagedAction<GetItem>>(calls.getItem);
expectNotAssignable<gambit.StagedAction<GetItem>>(calls.listItems);
expectType<gambit.ApiMethod<GetItem>>(api.items.getItem);
expectNotAssignable<gambit.ApiMethod<GetItem>>(calls.getItem);
expectType<gambit.ApiPromise<GetItem>>(api.items.getItem({ id: 1 }));
expectNotAssignable<gambit.ApiPromise<GetItem>>(api.items.listItems());
expectAssignable<gambit.OwnMethod>(api.items.getItem);
expectNotAssignable<gambit.OwnMethod>(() => 1);
expectType<number>(({} as gambit.DoneMeta<unknown, object>).status);
expectType<undefined>(({} as gambit.DoneMeta<unknown, undefined>).status);

declare const extension: gambit.DispatchExtension;
expectType<gambit.Call<GetItem>>(extension(calls.getItem({ id: 1 })));
// @ts-expect-error Plain actions are for Redux's own overload.
extension({ type: 'PLAIN' });

// The creators of creators.
expectType<gambit.CreateStagedAction<calls.Api>>(calls.createStagedAction);
expectNotAssignable<gambit.CreateStagedAction<calls.Api>>(gambit.createSimpleAction);
expectType<gambit.BindCreators<calls.Api>>(calls.bindCreators);
expectNotAssignable<gambit.BindCreators>(gambit.createConstants);
const constants = gambit.createConstants(['A']);
expectType<gambit.BoundCreators<calls.Api, typeof constants>>(calls.bindCreators(constants));
expectNotAssignable<gambit.BoundCreators<calls.Api, typeof constants>>(constants);
expectType<gambit.CreateReducer<calls.Operations>>(calls.createReducer);
expectNotAssignable<gambit.CreateReducer>(gambit.gambitReducer);
expectType<immutable.CreateImmutableReducer>(immutable.createReducer);
expectNotAssignable<immutable.CreateImmutableReducer>(gambit.gambitReducer);
expectType<react.CreateContainer<Item>>(react.createContainer.withTypes<Item>());
expectNotAssignable<react.CreateContainer>(react.useQuery);

// Blockers and options.
expectType<gambit.Blocker>(gambit.hasNotBeenCalled);
expectType<gambit.Blocker>(gambit.hasNotBeenCalledIn(5));
declare const others: gambit.Calls;
expectType<boolean>(others.calledSinceSuccess('ADD_ITEM'));
// @ts-expect-error It takes the creator, its constant or an id.
others.get(1);
declare const patch: gambit.Patch;
patch(calls.getItem, { id: 1 }, item => (expectType<Item>(item), item));
// @ts-expect-error It takes a function, not the new body.
patch(calls.getItem, { id: 1 }, { id: 1, name: 'a' });
expectAssignable<gambit.ReducerOptions>({ resetAction: ['LOGOUT', calls.logOut] });
expectNotAssignable<gambit.ReducerOptions>({ resetAction: 1 });
expectAssignable<gambit.GambitReducerOptions<string>>({ errorParser: () => 'failed' });
expectNotAssignable<gambit.GambitReducerOptions<string>>({ errorParser: () => 1 });
expectAssignable<gambit.Retry>({ count: 2, delay: () => 100 });
expectNotAssignable<gambit.Retry>({ delay: () => 100 });
expectAssignable<gambit.HeaderValues>({ 'x-count': 1, accept: null });
expectNotAssignable<gambit.HeaderValues>({ 'x-user': {} });
expectAssignable<gambit.RequestOptions>({ url: '/users', query: { q: 'a' } });
expectNotAssignable<gambit.RequestOptions>({ path: '/users' });

// Any operation's failure is a `Failure`.
expectAssignable<gambit.Failure>({} as GetItem['failure']);
expectNotAssignable<gambit.Failure>({ status: 200, message: '' });

// React.
expectAssignable<react.Skip>(react.skip);
expectNotAssignable<react.Skip>(Symbol());
expectAssignable<react.QueryOptions<Item, string>>({ select: (item: Item) => item.name });
expectNotAssignable<react.QueryOptions<Item, string>>({ select: (item: Item) => item.id });
expectAssignable<react.InfiniteQueryOptions<ListItems>>({ next: () => ({ cursor: 'a' }) });
expectNotAssignable<react.InfiniteQueryOptions<ListItems>>({ staleTime: 1 });
expectAssignable<react.Refetch>(react.useQuery(calls.listItems));
expectNotAssignable<react.Refetch>(react.useMutation(calls.logOut)[1]);
declare const failedView: react.FailedView<'div', Item>;
declare const view: react.ContainerView<'div', Item>;
expectAssignable<typeof view>(failedView);
expectNotAssignable<typeof failedView>(view);

// The Node functions.
expectAssignable<codegen.GenerateOptions>({ spec: 'a.yaml', out: 'api', include: ['pets'] });
expectNotAssignable<codegen.GenerateOptions>({ spec: 'a.yaml' });
expectAssignable<codegen.LockOptions>({ spec: 'a.yaml', api: 'api', out: 'lock' });
expectNotAssignable<codegen.LockOptions>({ spec: 'a.yaml', out: 'lock' });
expectAssignable<codegen.DriftOptions>({ before: 'a', after: 'b', format: 'json' });
expectNotAssignable<codegen.DriftOptions>({ before: 'a', after: 'b', format: 'html' });
declare const locked: codegen.LockResult;
declare const drifted: codegen.DriftResult;
expectType<string[]>(locked.changed);
expectType<codegen.Change[]>(drifted.changes);
expectNotAssignable<codegen.LockResult>(drifted);
expectNotAssignable<codegen.DriftResult>(locked);
expectType<'breaking' | 'compatible'>(({} as codegen.Change).level);
expectNotAssignable<codegen.Change>({ level: 'breaking' });
