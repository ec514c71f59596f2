import * as gambit from 'openapi-gambit';
import { Hydrate, type HydrateProps } from 'openapi-gambit/react';
import { expectAssignable, expectNotAssignable, expectType } from 'tsd';
import {
  getItem,
  listItems,
  renameItem,
  type Operations,
  type Schemas,
} from '../test/generated/calls/index.js';

const { dehydrate, hydrate, invalidateAll, setData, updateData } = gambit;
type Page = Schemas['Page'];
declare const dispatch: gambit.GambitDispatch;

expectType<void>(dispatch(invalidateAll()));
renameItem.with({ invalidates: 'all' });
// @ts-expect-error There is no other word.
renameItem.with({ invalidates: 'none' });

expectType<void>(dispatch(setData(getItem, { id: 1 }, { id: 1, name: 'a' })));
// @ts-expect-error All of the arguments are needed.
setData(getItem, {}, { id: 1, name: 'a' });
// @ts-expect-error So is all of the body.
setData(getItem, { id: 1 }, { id: 1 });

updateData(listItems, { limit: 1 }, (page, args) => {
  expectType<Page>(page);
  expectType<Operations['LIST_ITEMS']['args']>(args);
  return page;
});
updateData(getItem, {}, item => item);
// @ts-expect-error An unknown argument.
updateData(listItems, { limt: 1 }, page => page);
// @ts-expect-error It must give a body.
updateData(listItems, {}, page => page.items);

renameItem.with({
  optimistic(_, patch) {
    expectType<gambit.CachePatch>(patch);
    patch.all(listItems, {}, (page, args) => (expectType<number | undefined>(args.limit), page));
    // @ts-expect-error It must give a body.
    patch.all(listItems, {}, page => page.items);
  },
});
// A `Patch` that a test writes needs no `all`.
expectAssignable<gambit.Patch>(() => {});
expectNotAssignable<gambit.CachePatch>(() => {});

renameItem.with({ headers: { 'If-Match': 'v1' } });
renameItem.with({ headers: ({ id }) => (expectType<number>(id), { 'Idempotency-Key': id }) });
// @ts-expect-error A header is no object.
renameItem.with({ headers: { 'If-Match': {} } });

declare const state: { gambit: gambit.GambitState<string>; other: number };
const saved = dehydrate(state);
expectType<gambit.DehydratedState>(saved);
// @ts-expect-error It takes the root state.
dehydrate(state.gambit);
expectType<void>(dispatch(hydrate(saved)));
// @ts-expect-error It takes what `dehydrate` gave.
hydrate(state);

<Hydrate state={saved}>text</Hydrate>;
expectAssignable<HydrateProps>({ state: undefined });
expectNotAssignable<HydrateProps>({ state });
