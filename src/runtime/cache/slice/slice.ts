import type { GambitState } from '../../types/cacheState.js';
import type { Box } from './box.js';
import type { Trie } from './trie.js';

export const SLICE_VERSION = 1;

export interface Slice extends GambitState<unknown> {
  version: typeof SLICE_VERSION;
  /** The reducer's options, kept here because the middleware acts on them. */
  settings: Settings;
  /** Counts up, to order events that share a millisecond. Each `order` below is a reading of it. */
  clock: number;
  /** By `cycleId`: how many calls are running. */
  running: Record<string, number>;
  history: History;
  entries: Trie<Entry>;
  /** By API: its last write that may have changed any read. What was fetched before is dated. */
  writes: Record<string, { order: number; at: number }>;
}

export interface Settings {
  resetOn: string[];
  /** Null for never, as JSON has no Infinity. */
  gcTime: number | null;
}

/** What blockers go by. */
export interface History {
  /** By constant, for any call of that action. */
  actions: Trie<CallRecord>;
  /** By id, in two generations: when `recent` is full, it replaces `older`. */
  recent: Trie<CallRecord>;
  recentSize: number;
  older: Trie<CallRecord>;
}

export interface CallRecord {
  key: string;
  calledAt?: number;
  calledOrder?: number;
  succeededAt?: number;
  succeededOrder?: number;
  /** Set while the last try is one that failed. */
  failure?: Box;
}

/** What is known of one read with one set of arguments. */
export interface Entry {
  key: string;
  route?: Route;
  /** The requests in flight, with the order in which they started, and when. */
  requests: [requestId: string, order: number, at: number][];
  /** The `order` of a result or a failure is that of its request's start. */
  result?: Result;
  /** The results before it that an infinite list still shows. */
  older?: Result[];
  failure?: { response: Box; order: number; isSaved?: true };
  /** A result from before this is stale: it is fetched again at once, if it is in use. */
  staleOrder?: number;
  /** A result from before this is dated: no longer fresh, unless a `staleTime` says so. */
  datedOrder?: number;
  /** A result from before this is of something deleted. */
  goneOrder?: number;
  /** When a write in this store last touched it. */
  changedAt?: number;
  layers?: Layer[];
  /** When a request last ended. */
  usedAt?: number;
}

export interface Result {
  body: Box;
  headers?: Record<string, string>;
  at: number;
  order: number;
}

/** The API's id and then the path's segments, where a parameter is its value in braces. */
export type Route = string[];

/** One write's optimistic change to one entry. */
export interface Layer {
  requestId: string;
  update: Box<(body: unknown) => unknown>;
  /** Set once the write has succeeded. */
  doneOrder?: number;
}

export const emptySlice = (settings: Settings): Slice => ({
  version: SLICE_VERSION,
  pending: {},
  failed: {},
  monitorValues: {},
  settings,
  clock: 0,
  running: {},
  history: { actions: [], recent: [], recentSize: 0, older: [] },
  entries: [],
  writes: {},
});
