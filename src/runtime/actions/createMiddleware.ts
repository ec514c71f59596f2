import type { Action, Dispatch, Middleware, MiddlewareAPI } from 'redux';
import { scheduleSweep } from '../cache/eviction.js';
import { findSlice } from '../cache/findSlice.js';
import { describe, isThenable } from '../data/describe.js';
import { CONNECTION, type Client } from '../http/connection.js';
import type { DispatchExtension } from '../types/dispatch.js';
import { isCommand, RUN } from './command.js';
import { interceptCalls } from './interceptCalls.js';
import { PLAN } from './plan.js';
import type { Runtime } from './runtime.js';
import { callCommand } from './startCall.js';

/** A subscriber may answer an abort with a new call, but must not hold up a reset for ever. */
const ABORT_ROUNDS = 10;

/**
 * The middleware that runs staged actions. Give it the `createApi()` or `createClient()` of each
 * generated API, and any hand-written api objects.
 */
export function createMiddleware(...apis: object[]): Middleware<DispatchExtension> {
  if (process.env.NODE_ENV !== 'production') apis.forEach(checkApi);
  return store => {
    const runtime = createRuntime(store, apis);
    // So that a direct call to an api method has a `getState` for its credentials.
    for (const api of apis) (api as Client)[CONNECTION]?.attach(runtime.refreshStore);
    let slice = findSlice(store.getState());
    let resetOn: string[] = [];
    scheduleSweep(runtime, slice);

    return next => action => {
      if (isCommand(action)) return action[RUN](runtime);
      if (process.env.NODE_ENV !== 'production' && typeof action === 'function' && PLAN in action) {
        throw new Error('A staged action was dispatched uncalled. Write `dispatch(action(args))`.');
      }
      const { type } = Object(action) as Action;
      if (typeof type !== 'string') return next(action);

      // A slice that was just loaded has no settings until the reducer has seen it.
      if (slice?.settings.resetOn.length) ({ resetOn } = slice.settings);
      const isReset = resetOn.includes(type);
      if (isReset) abortAll(runtime, type);
      try {
        return next(action);
      } finally {
        slice = findSlice(store.getState());
        scheduleSweep(runtime, slice);
        for (const listener of runtime.listeners) listener(action as Action, isReset);
      }
    };
  };
}

function createRuntime(store: MiddlewareAPI<Dispatch, unknown>, apis: object[]): Runtime {
  // A server's requests and a browser's may meet in one reducer's state.
  const session = Math.random().toString(36).slice(2, 8);
  let requests = 0;
  return {
    store,
    apis,
    flights: new Map(),
    reads: new Map(),
    listeners: new Set(),
    resets: 0,
    releasedAt: new Map(),
    nextRequestId: () => `${session}-${++requests}`,
    refreshStore: {
      getState: store.getState,
      dispatch: interceptCalls(store.dispatch, request =>
        store.dispatch(callCommand({ ...request, insideRefresh: true }) as never),
      ),
    },
  };
}

function abortAll(runtime: Runtime, resetType: string): void {
  runtime.queries?.beforeReset(resetType);
  for (let round = 0; round < ABORT_ROUNDS && runtime.flights.size; round++) {
    for (const flight of [...runtime.flights.values()].flat()) flight.abort('reset');
  }
  runtime.resets++;
}

function checkApi(api: unknown): void {
  if (typeof api !== 'object' || !api || Array.isArray(api) || isThenable(api)) {
    throw new Error(
      `createMiddleware expected api objects, got ${describe(api)}. Write \`createMiddleware(createApi({ baseUrl }))\`.`,
    );
  }
  if (Object.keys(api).sort().join() === 'dispatch,getState') {
    throw new Error(
      'createMiddleware makes the middleware, so call it: `applyMiddleware(createMiddleware(api))`.',
    );
  }
}
