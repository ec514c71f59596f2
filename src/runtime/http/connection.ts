import type { Args } from '../types/args.js';
import type { Store } from '../types/store.js';
import type { ApiDefinition, Endpoint } from './endpoint.js';
import type { Outcome } from './outcome.js';
import type { Retry } from './retry.js';

// Registered symbols, so that the ESM and CommonJS builds know each other's objects.
export const CONNECTION: unique symbol = /* @__PURE__ */ Symbol.for('gambit.connection');
export const METHOD: unique symbol = /* @__PURE__ */ Symbol.for('gambit.method');

/** What `createMiddleware` needs to send one API's requests. */
export interface Client {
  readonly [CONNECTION]: Connection;
}

export interface Connection {
  api: ApiDefinition;
  /** Resolves for a failed call too, and as `'ABORTED'` once an abort has ended its request. */
  send(endpoint: Endpoint, args: Args, call: CallContext): Promise<Outcome>;
  /** Lends a store to direct calls of api methods, as long as no second store does so too. */
  attach(store: Store): void;
}

/** One call, across its retries and its replay. */
export interface CallContext {
  signal?: AbortSignal;
  /** These two replace the client's own. */
  timeout?: number;
  retry?: Retry;
  /** Absent for a direct call to an api method. Calls made through its `dispatch` are `insideRefresh`. */
  store?: Store;
  /** `refreshAuth` made this call, so the call must not wait for it. */
  insideRefresh?: boolean;
  /** Set by the sender as soon as a 401 arrives, before any refresh. */
  unauthorized?: unknown;
  /** Set by the sender. While a refresh runs the call may come to wait for it, so don't join it. */
  refreshes?: { isRunning?: boolean };
}

/** What a method of `createApi` or `GambitApi` carries under `METHOD`, so that an action can wrap it. */
export type MethodTag =
  | { api: object; endpoint: Endpoint; connection: Connection }
  | { api: object; endpoint?: undefined; call(args: unknown, signal: AbortSignal): unknown };
