import type { Store } from '../types/store.js';
import { attempt } from './attempt.js';
import { checkClientOptions } from './checkClientOptions.js';
import type { ClientOptions } from './clientOptions.js';
import type { Connection } from './connection.js';
import type { ApiDefinition } from './endpoint.js';
import { createExchange } from './exchange.js';
import { abortedFailure, type Failure } from './failure.js';
import type { Outcome } from './outcome.js';
import { refresh, type Refreshes } from './refresh.js';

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
  const exchange = createExchange(api, options);
  // On a server, one client may serve the stores of many users.
  const refreshesOf = new WeakMap<Store, Refreshes>();
  let attached: Store | undefined;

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
        const outcome = await exchange(endpoint, args, { store, signal });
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
