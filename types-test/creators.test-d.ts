import * as gambit from 'openapi-gambit';
import type { ArgsOf, BodyOf, FailureOf, NoArgs, SimpleAction } from 'openapi-gambit';
import { expectType } from 'tsd';
import {
  bindCreators,
  Constants,
  createApi,
  createStagedAction,
  getItem,
  type Api,
  type Schemas,
} from '../test/generated/calls/index.js';
import type { CONSTANT_CASES } from './constantCases.js';

type Item = Schemas['Item'];
declare const dispatch: gambit.GambitDispatch;
declare function typesOf<Action extends { '~types': gambit.OperationTypes }>(
  action: Action,
): { args: ArgsOf<Action>; body: BodyOf<Action>; failure: FailureOf<Action> };

// The four forms, on a generated API.
const own = createStagedAction('MINE', api => api.items.getItem, {
  postDone(_, action, args, api) {
    expectType<'MINE_DONE'>(action.type);
    expectType<number>(args.id);
    expectType<Api>(api);
  },
});
expectType<'MINE_DONE'>(own.DONE);
expectType<Item>(typesOf(own).body);
expectType<FailureOf<typeof getItem>>(typesOf(own).failure);
// @ts-expect-error `id` is required.
own({});
// @ts-expect-error No such method.
createStagedAction('MINE', api => api.items.nope);

const inferred = createStagedAction(api => api.items.getItem, {
  postDone: (_, action) => expectType<Item>(action.body),
});
expectType<'GET_ITEM'>(inferred.constant);

const calling = createStagedAction('FIRST', api => api.items.getItem({ id: 1 }));
expectType<NoArgs>(typesOf(calling).args);
expectType<Item>(await dispatch(calling()).unwrap());
expectType<FailureOf<typeof getItem>>(typesOf(calling).failure);

const method = gambit.createStagedAction('ONE', createApi().items.getItem, {
  postDone: (_, action) => expectType<Item>(action.body),
});
expectType<'ONE_FAILED'>(method.FAILED);
expectType<ArgsOf<typeof getItem>>(typesOf(method).args);

// A function of your own is a hand-written method.
const name = createStagedAction(
  'NAME',
  api => async (args: { id: number }) => (await api.items.getItem(args)).name,
  { postDone: (_, action) => expectType<string>(action.body) },
);
expectType<{ args: { id: number }; body: string; failure: unknown }>(typesOf(name));
// @ts-expect-error It has no constant to infer.
createStagedAction(() => () => 1);

// Hand-written apis.
const myApi = {
  user: {
    search: async (args: { q: string }) => [args.q],
    count: () => 1 + 1,
    maybe: (args?: { q: string }) => args?.q,
    byId: (id: number) => id,
  },
};
const createMine = gambit.createStagedAction.withTypes<typeof myApi>();
const search = createMine(api => api.user.search);
expectType<'USER_SEARCH_DONE'>(search.DONE);
expectType<{ args: { q: string }; body: string[]; failure: unknown }>(typesOf(search));
const searched = await dispatch(search({ q: 'a' }));
expectType<string>(searched.q);
if (searched.type === search.DONE) expectType<undefined>(searched.meta.status);
expectType<number>(await dispatch(createMine('COUNT', api => api.user.count)()).unwrap());
expectType<number>(await dispatch(createMine('COUNT', api => api.user.count())()).unwrap());
createMine(api => api.user.maybe)();
createMine(api => api.user.byId)(1);
// @ts-expect-error `q` is required.
search();
// @ts-expect-error A plain method is no selector.
createMine('SEARCH', myApi.user.search);
// @ts-expect-error The package's own knows no api until it is told.
gambit.createStagedAction('SEARCH', api => api.user.search);
expectType<string[]>(
  typesOf(gambit.createStagedAction('S', (api: typeof myApi) => api.user.search)).body,
);

// The constants that the runtime test expects are the ones that the types infer.
type Cases = typeof CONSTANT_CASES;
type Methods = gambit.NamedApi<{ user: Record<keyof Cases, () => void> }>['user'];
expectType<Cases>({} as { readonly [Key in keyof Cases]: Methods[Key]['~constant'] });

const gambitApi = new gambit.GambitApi(
  {
    user: {
      getById(args: { id: number }) {
        return this.get<Item>({ url: `/users/${args.id}` });
      },
    },
  },
  '/api',
);
const byId = gambit.createStagedAction.withTypes<typeof gambitApi>()(api => api.user.getById);
expectType<'USER_GET_BY_ID'>(byId.constant);
expectType<{ args: { id: number }; body: Item; failure: unknown }>(typesOf(byId));
expectType<Item>(typesOf(gambit.createStagedAction('USER', gambitApi.user.getById)).body);

// Constants, simple actions and bound creators.
const constants = gambit.createConstants(['GET_USER', 'LOG_OUT']);
expectType<'GET_USER_STARTING'>(constants.GET_USER_STARTING);
// @ts-expect-error Not in the set.
constants.GET_USERS;

const logOut = gambit.createSimpleAction('LOG_OUT');
expectType<SimpleAction<'LOG_OUT'>>(logOut);
expectType<'LOG_OUT_DONE'>(logOut().type);
expectType<'LOG_OUT_DONE'>(logOut({ anything: 1 }).type);
const setFilter = gambit.createSimpleAction('SET').withTypes<{ filter: string; type?: number }>();
expectType<string>(setFilter({ filter: 'a' }).filter);
expectType<'SET_DONE'>(setFilter({ filter: 'a' }).type);
// @ts-expect-error `filter` is required.
setFilter();

const bound = bindCreators(constants);
expectType<'GET_USER'>(bound.createStagedAction('GET_USER', api => api.items.getItem).constant);
expectType<'LOG_OUT_DONE'>(bound.createSimpleAction('LOG_OUT').DONE);
expectType<'GET_ITEM_DONE'>(bindCreators(Constants).createSimpleAction('GET_ITEM').DONE);
// @ts-expect-error Not in the set.
bound.createStagedAction('GET_USERS', api => api.items.getItem);
// @ts-expect-error A stage is not an action.
bound.createSimpleAction('LOG_OUT_DONE');
const boundMine = gambit.bindCreators(constants).createStagedAction.withTypes<typeof myApi>();
expectType<string[]>(typesOf(boundMine('GET_USER', api => api.user.search)).body);
