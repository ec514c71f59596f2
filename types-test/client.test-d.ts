import {
  createStagedAction,
  GambitApi,
  HttpError,
  type BodyOf,
  type Client,
  type ContractIssue,
  type Failure,
  type FailureOf,
  type RefreshContext,
  type StateContext,
} from 'openapi-gambit';
import { expectType } from 'tsd';
import * as secured from '../test/generated/auth/index.js';
import * as tenants from '../test/generated/clientParams/index.js';
import { createApi, createClient, getMe, type Api } from '../test/generated/shelter/index.js';
import { validators } from '../test/generated/shelter/validators.js';
import * as wire from '../test/generated/wire/index.js';

interface State {
  token: string | null;
}

expectType<Api>(createApi());
expectType<Client>(createClient({ baseUrl: undefined, fetch, credentials: 'include' }));
// @ts-expect-error A client has no methods.
createClient().pets;
// @ts-expect-error No such option.
createApi({ baseURL: '/' });
// @ts-expect-error Milliseconds.
createApi({ timeout: '5s' });

// The state's type is given once, or inferred from an annotation. Else it is unknown.
createApi<State>({
  auth: { bearerAuth: ({ getState }) => getState().token },
  headers: async ({ getState }) => ({ 'x-token': getState().token }),
  async refreshAuth({ dispatch, getState }) {
    expectType<State>(getState());
    expectType<string>((await dispatch(getMe()).unwrap()).email);
    return true;
  },
});
createApi({ auth: { bearerAuth: ({ getState }: StateContext<State>) => getState().token } });
createApi({ refreshAuth: async ({ getState }: RefreshContext<State>) => !!getState().token });
createApi({ headers: ({ getState }) => void expectType<unknown>(getState()) });
// @ts-expect-error It must say whether to replay.
createApi({ refreshAuth: async () => {} });

// Credentials go by scheme.
secured.createApi({
  auth: { basic: { username: 'a', password: 'b' }, oauth: async () => 'token', queryKey: null },
});
// @ts-expect-error No such scheme.
secured.createApi({ auth: { bearerAuth: 'token' } });
// @ts-expect-error A token is a string.
secured.createApi({ auth: { bearer: { username: 'a', password: 'b' } } });
// @ts-expect-error Basic needs both.
secured.createApi({ auth: { basic: { username: 'a' } } });
// @ts-expect-error This API has no schemes.
wire.createApi({ auth: { bearer: 'token' } });

tenants.createApi({ params: { tenant: 1, 'api-version': '2026-01-01' } });
// @ts-expect-error Not a version that the spec lists.
tenants.createApi({ params: { 'api-version': 'latest' } });
// @ts-expect-error Not named by --client-param.
tenants.createApi({ params: { page: 1 } });
// @ts-expect-error This API has none.
createApi({ params: { limit: 1 } });

createApi({
  retry: {
    count: 2,
    delay: attempt => attempt * 100,
    when(failure) {
      expectType<Failure>(failure);
      if (failure.status === 'PARSE') expectType<string>(failure.text);
      if (failure.status === 'CONTRACT') expectType<ContractIssue[]>(failure.issues);
      if (failure.status === 503) expectType<unknown>(failure.body);
      return failure.status === 'TIMEOUT';
    },
  },
  validate: { validators, onMismatch: (_, call) => expectType<string>(call.constant) },
  middleware: [{ onRequest: ({ request }) => void expectType<Request>(request) }],
});
// @ts-expect-error The count is required.
createApi({ retry: { delay: () => 0 } });

// Bodies are typed as they are parsed.
expectType<string>({} as BodyOf<typeof wire.getReport>);
expectType<Blob>({} as BodyOf<typeof wire.getFile>);
declare const failure: FailureOf<typeof wire.getThing>;
if (failure.status === 410) expectType<string>(failure.body);
if (failure.status === 502) expectType<string>(failure.body.detail);
// @ts-expect-error No answer came.
if (failure.status === 'NETWORK') failure.body;

declare const thrown: unknown;
if (thrown instanceof HttpError) expectType<Failure>(thrown.response);

const own = new GambitApi(
  {
    user: {
      search(query: { q: string }) {
        return this.get<string[]>({ url: '/search', query });
      },
      remove() {
        // @ts-expect-error It is called `del`.
        this.delete({ url: '/me' });
        // @ts-expect-error The URL is required.
        this.post({ body: 1 });
        return this.del({ url: '/me' });
      },
    },
  },
  '/api',
);
expectType<Promise<string[]>>(own.user.search({ q: 'a' }));
expectType<Promise<unknown>>(own.user.remove());
// @ts-expect-error Wrong arguments.
own.user.search({ q: 1 });
own.setHeaders({ authorization: null });
own.setFetchLib(fetch);
expectType<'FIND'>(createStagedAction('FIND', own.user.search).constant);
