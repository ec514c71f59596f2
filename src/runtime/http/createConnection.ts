import { attempt } from './attempt.js';
import { checkClientOptions } from './checkClientOptions.js';
import type { ClientOptions } from './clientOptions.js';
import type { Args, Connection, Outcome, Store } from './connection.js';
import type { Draft } from './draft.js';
import type { ApiDefinition, Endpoint } from './endpoint.js';
import { abortedFailure, type Failure } from './failure.js';
import { readResponse } from './readResponse.js';
import { refresh, type Refreshes } from './refresh.js';
import { thrownFailure } from './thrownFailure.js';
import { createTransport } from './transport.js';
import { writeRequest } from './writeRequest.js';

function needsStore(): never {
  throw new Error(
    'The api has no single store.' +
      (process.env.NODE_ENV === 'production'
        ? ''
        : ' A direct call can use getState and dispatch once the api is in the middleware of exactly one store. Dispatch an action instead, or make an api for each store.'),
  );
}

const NO_STORE: Store = { getState: needsStore, dispatch: needsStore };

export function createConnection(api: ApiDefinition, options: ClientOptions = {}): Connection {
  if (process.env.NODE_ENV !== 'production') checkClientOptions(api, options);
  const transport = createTransport(options);
  // On a server, one client may serve the stores of many users.
  const refreshesOf = new WeakMap<Store, Refreshes>();
  let attached: Store | undefined;

  async function exchange(
    endpoint: Endpoint,
    args: Args,
    store: Store,
    signal: AbortSignal | undefined,
  ): Promise<Outcome> {
    const draft: Draft = {
      endpoint,
      args,
      options,
      store,
      baseUrl: options.baseUrl ?? api.baseUrl ?? '',
      query: [],
      headers: { accept: endpoint.accept ?? 'application/json' },
      params: { path: {}, query: {} },
    };
    let stage: 'ARGS' | 'NETWORK' = 'ARGS';
    let response: Response;
    try {
      const url = await writeRequest(draft);
      if (signal?.aborted) throw signal.reason;
      response = await transport(draft, url, signal, () => (stage = 'NETWORK'));
    } catch (error) {
      return thrownFailure(stage, endpoint, error);
    }
    return readResponse(response, endpoint, options.validate);
  }

  return {
    api,
    attach(store) {
      attached = attached ? NO_STORE : store;
    },
    send(endpoint, args, call) {
      const { refreshAuth } = options;
      const { signal, timeout = options.timeout, retry = options.retry } = call;
      const store = call.store ?? attached ?? NO_STORE;
      if (!refreshesOf.has(store)) refreshesOf.set(store, { finished: 0 });
      const refreshes = (call.refreshes = refreshesOf.get(store) as Refreshes);
      const beganIn = refreshes.isRunning && refreshes.latest;
      // New credentials cannot help an operation that is sent none, such as a login.
      let mayReplay =
        !call.insideRefresh && !refreshes.isCalling && (endpoint.secured || !options.auth);

      const run = async (signal: AbortSignal | undefined): Promise<Outcome> => {
        const { finished } = refreshes;
        const outcome = await exchange(endpoint, args, store, signal);
        if (outcome.ok) return outcome;
        if (signal?.aborted) return { ok: false, failure: abortedFailure() };
        if ((outcome.failure as Failure).httpStatus !== 401) return outcome;
        call.unauthorized = outcome.failure;
        if (!refreshAuth || !mayReplay) return outcome;
        mayReplay = false;
        const replays = await refresh(refreshes, refreshAuth, store, finished, beganIn);
        return replays ? run(signal) : outcome;
      };
      if (!timeout && !retry) return run(signal);
      return attempt(run, {
        signal,
        timeout,
        retry,
        // A `retry` on the action itself asks for it, whatever the method.
        idempotent:
          !!call.retry ||
          endpoint.kind === 'read' ||
          /^(GET|HEAD|PUT|DELETE|OPTIONS|QUERY)$/.test(endpoint.method),
      });
    },
  };
}
