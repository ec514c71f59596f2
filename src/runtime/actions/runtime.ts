import type { Action, Dispatch, MiddlewareAPI } from 'redux';
import type { Route } from '../cache/slice.js';
import type { Queries } from '../queries/queries.js';
import type { Flight } from './Flight.js';

/** One store's part that cannot live in its state: requests, listeners and timers. */
export interface Runtime {
  store: MiddlewareAPI<Dispatch, unknown>;
  apis: readonly object[];
  /** The calls in flight, by id, oldest first. A list is replaced, never changed. */
  flights: Map<string, Flight[]>;
  /** Those of them that are reads, with their place in the cache. */
  reads: Map<Flight, { key: string; route?: Route | undefined }>;
  /** Called after each plain action has reached the reducers. */
  listeners: Set<(action: Action, isReset: boolean) => void>;
  /** How many resets there have been. */
  resets: number;
  /** When each entry's last hook let go of it. */
  releasedAt: Map<string, number>;
  isSweepPlanned?: boolean;
  /** Made by the first hook, so that an app without hooks does not ship it. */
  queries?: Queries;
  nextRequestId(): string;
  /** The `store` of each call's context. */
  refreshStore: MiddlewareAPI<Dispatch, unknown>;
}
